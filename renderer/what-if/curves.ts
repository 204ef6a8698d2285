import type { ChartConfiguration, ChartDataset } from 'chart.js';
import type { Look } from '../charts/look.svelte';

export interface Curve {
  at: (sigmaArcsec: number) => number | null;
  /** A level to draw across, such as the source's flux. */
  level?: number | null;
}

export interface CurvePlot {
  curves: Curve[];
  topSigmaArcsec: number;
  trialSigmaArcsec: number;
  presentSigmaArcsec: number | null;
  title: string;
  logarithmic: boolean;
}

const STEPS = 120;

const decadeLabel = (value: number | string) => (/^(0\.0*)?10*$/.test(String(value)) ? String(value) : null);

/** Each band against σ, with a dot at the present seeing and a ring at the one being tried. */
export function curvesConfig(plot: CurvePlot, look: Look): ChartConfiguration {
  const { topSigmaArcsec: top, presentSigmaArcsec: present } = plot;
  // The flux limit has no bound as σ goes to 0.
  const firstStep = plot.logarithmic ? 4 : 0;
  const sigmas = Array.from({ length: STEPS + 1 - firstStep }, (_, step) => (top * (step + firstStep)) / STEPS);
  const pointRadius = 0.35 * look.remPx;
  const datasets = plot.curves.flatMap(({ at, level }, index): ChartDataset<'line'>[] => {
    const borderColor = look.series(index);
    const points = (along: number[]) => along.map((x) => ({ x, y: at(x) ?? NaN }));
    // A marker at 100 %, or at no seeing, lies across the edge of the plot.
    const marker = { borderColor, clip: false as const };
    return [
      { data: points(sigmas), borderColor, borderWidth: look.remPx / 7, pointRadius: 0 },
      {
        data: level ? [0, top].map((x) => ({ x, y: level })) : [],
        borderColor,
        borderWidth: 1.5,
        borderDash: [6, 5],
        pointRadius: 0,
      },
      { ...marker, data: points(present === null ? [] : [present]), backgroundColor: borderColor, pointRadius },
      {
        ...marker,
        data: points([plot.trialSigmaArcsec]),
        backgroundColor: 'transparent',
        pointRadius: 1.6 * pointRadius,
        pointBorderWidth: 2,
      },
    ];
  });
  const title = { display: true, text: plot.title };
  return {
    type: 'line',
    data: { datasets },
    options: {
      events: [],
      scales: {
        x: { type: 'linear', min: 0, max: top, title: { display: true, text: 'Seeing σ (arcsec)' } },
        y: plot.logarithmic
          ? { type: 'logarithmic', title, ticks: { callback: decadeLabel } }
          : { type: 'linear', min: 0, max: 100, title },
      },
    },
  };
}
