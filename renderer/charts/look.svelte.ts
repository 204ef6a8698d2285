import { bandColour, LINE_COLOURS, type LineColour } from '../../app/charts/colours';

const TOKENS = ['panel', 'line', 'grid', 'text', 'muted', 'accent', 'warning', 'critical', 'daylight'] as const;

/** The theme's colours and the size of a rem, for a canvas, which cannot use CSS. */
export type Look = Record<(typeof TOKENS)[number], string> & {
  colour: (name: LineColour) => string;
  series: (index: number) => string;
  remPx: number;
};

let revision = $state(0);

/** Call it when the theme or the font changes. */
export const restyleCharts = (): void => void revision++;

addEventListener('resize', restyleCharts);
document.fonts.addEventListener('loadingdone', restyleCharts);

const look = $derived.by(() => {
  void revision;
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(`--${name}`).trim();
  const lineColours = new Map(LINE_COLOURS.map((name) => [name, token(name)]));
  return {
    ...Object.fromEntries(TOKENS.map((name) => [name, token(name)])),
    colour: (name: LineColour) => lineColours.get(name),
    series: (index: number) => lineColours.get(bandColour(index)),
    remPx: parseFloat(style.fontSize),
  } as Look;
});

export const chartLook = (): Look => look;
