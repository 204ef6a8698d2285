const TOKENS = ['panel', 'line', 'grid', 'text', 'muted', 'accent', 'warning', 'critical', 'daylight'] as const;

/** The theme's colours and the size of a rem, for a canvas, which cannot use CSS. */
export type Look = Record<(typeof TOKENS)[number], string> & { series: (index: number) => string; remPx: number };

let revision = $state(0);

/** Call it when the theme or the font changes. */
export const restyleCharts = (): void => void revision++;

addEventListener('resize', restyleCharts);
document.fonts.addEventListener('loadingdone', restyleCharts);

const look = $derived.by(() => {
  void revision;
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(`--${name}`).trim();
  const series = [1, 2, 3, 4].map((number) => token(`series-${number}`));
  return {
    ...Object.fromEntries(TOKENS.map((name) => [name, token(name)])),
    series: (index: number) => series[index % series.length],
    remPx: parseFloat(style.fontSize),
  } as Look;
});

export const chartLook = (): Look => look;
