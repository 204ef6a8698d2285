import type { History, Point, Series } from '../../app/history/history';

export interface Line {
  label: string;
  series: Series;
  /** A band's place in the theme's series, or none for the colour of text. */
  colour?: number;
  /** A limit, not a measurement: thin, dashed, and left out of the axis's range where it is far away. */
  isLimit?: boolean;
}

export interface Panel {
  title: string;
  unit: string;
  decimals: number;
  lines: Line[];
  axis: { min?: number; max?: number; suggestedMin?: number; suggestedMax?: number };
}

/** So that bands differ by more than colour. */
export function dashOf({ colour = 0, isLimit }: Line): number[] {
  const dashes = isLimit
    ? [
        [8, 5],
        [2, 3],
        [10, 3, 2, 3],
        [4, 8],
      ]
    : [];
  return dashes[colour % 4] ?? [];
}

const highest = (series: Series) => series.reduce((most, point) => Math.max(most, point?.[3] ?? 0), 0);

/** A limit that holds at the first or last reading is drawn on to the chart's edge, so that it shows with little data. */
function toTheEdges(limit: Series, { sigma, fromMs, toMs }: History): Series {
  const edge = (index: number, timeMs: number): Point[] => {
    const point = limit.at(index);
    return point && point[0] === sigma.at(index)?.[0] ? [[timeMs, point[1], point[2], point[3]]] : [];
  };
  return [
    ...edge(0, Math.min(fromMs, limit[0]?.[0] ?? fromMs)),
    ...limit,
    ...edge(-1, Math.max(toMs, limit.at(-1)?.[0] ?? toMs)),
  ];
}

export function skyPanels(history: History, currentBands: { name: string }[]): Panel[] {
  const { sigma, humidity, tau225, bands } = history;
  const names = [...new Set([...currentBands, ...bands].map((band) => band.name))];
  const ordered = bands
    .map((band) => ({ ...band, colour: names.indexOf(band.name) }))
    .sort((a, b) => a.colour - b.colour);
  const sigmaTop = Math.max(highest(sigma), 0.5);
  const nearLimits = ordered.map((band) => highest(band.critical)).filter((limit) => limit < 3 * sigmaTop);
  return [
    {
      title: 'Signal',
      unit: '%',
      decimals: 1,
      lines: ordered.map(({ name, signal, colour }) => ({ label: name, series: signal, colour })),
      axis: { max: 100, suggestedMin: 90 },
    },
    {
      title: history.scaled ? 'Seeing σ, airmass-scaled' : 'Seeing σ',
      unit: '″',
      decimals: 2,
      lines: [
        { label: '', series: sigma },
        ...ordered.map(({ name, critical, colour }) => ({
          label: `${name} critical`,
          series: toTheEdges(critical, history),
          colour,
          isLimit: true,
        })),
      ],
      axis: { min: 0, suggestedMax: 1.05 * Math.max(sigmaTop, ...nearLimits) },
    },
    {
      title: 'Humidity',
      unit: '%',
      decimals: 1,
      lines: [{ label: '', series: humidity }],
      axis: { suggestedMin: 0, suggestedMax: 20 },
    },
    { title: 'Opacity τ225', unit: '', decimals: 3, lines: [{ label: '', series: tau225 }], axis: { min: 0 } },
  ];
}
