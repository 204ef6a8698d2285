import type { Chart, ChartConfiguration, Plugin } from 'chart.js';
import type { Span } from '../../app/clock';
import type { Look } from './look.svelte';
import { dashOf, type Line, type Panel } from './panels';
import { timeTicks } from './time-ticks';

/** The plot's margins are fixed, so that stacked charts and what lies over them line up. */
export const PLOT_LEFT_REM = 3;
export const PLOT_RIGHT_REM = 1.2;

const LONE_POINT_PX = 4;

export interface TimePlot {
  panel: Panel;
  span: Span;
  days: Span[];
  widthPx: number;
  labelsTime: boolean;
}

const colourOf = ({ colour }: Line, look: Look) => (colour === undefined ? look.text : look.series(colour));

function drawBackdrop({ ctx, chartArea: area, scales: { x, y } }: Chart, { panel, days }: TimePlot, look: Look): void {
  if (!x || !y) return;
  ctx.save();
  ctx.beginPath();
  ctx.rect(area.left, area.top, area.width, area.height);
  ctx.clip();
  ctx.fillStyle = look.daylight;
  for (const { fromMs, toMs } of days) {
    const left = Math.max(x.getPixelForValue(fromMs), area.left);
    ctx.fillRect(left, area.top, Math.min(x.getPixelForValue(toMs), area.right) - left, area.height);
  }
  const barPx = Math.max(Math.round(area.width / 500), 1);
  // Each bin's whole range, so that a brief spike shows at any zoom, and a lone reading shows at all.
  for (const line of panel.lines.filter(({ isLimit }) => !isLimit)) {
    ctx.fillStyle = colourOf(line, look);
    line.series.forEach((point, index) => {
      if (!point) return;
      const isLone = !line.series[index - 1] && !line.series[index + 1];
      if (!isLone && point[2] === point[3]) return;
      const width = isLone ? LONE_POINT_PX : barPx;
      const top = y.getPixelForValue(point[3]) - (isLone ? LONE_POINT_PX / 2 : 0);
      const height = Math.max(y.getPixelForValue(point[2]) - top, isLone ? LONE_POINT_PX : 1);
      ctx.globalAlpha = isLone ? 1 : 0.35;
      // On whole pixels, which need no smoothing and so are drawn far faster.
      ctx.fillRect(Math.round(x.getPixelForValue(point[0]) - width / 2), Math.round(top), width, Math.round(height));
    });
  }
  ctx.restore();
}

/** `plot` is a getter, because the chart keeps its plugin from one update to the next. */
export function timeConfig(plot: () => TimePlot, look: Look): ChartConfiguration {
  const { panel, span, widthPx, labelsTime } = plot();
  const ticks = timeTicks(span, Math.max(widthPx / (5.5 * look.remPx), 2));
  const backdrop: Plugin = { id: 'backdrop', beforeDatasetsDraw: (chart) => drawBackdrop(chart, plot(), look) };
  const measured = panel.lines.flatMap((line) => (line.isLimit ? [] : line.series.filter((point) => point !== null)));
  const { axis } = panel;
  const suggestedMin = Math.min(axis.suggestedMin ?? Infinity, ...measured.map((point) => point[2]));
  const suggestedMax = Math.max(axis.suggestedMax ?? 0, ...measured.map((point) => point[3]));
  const datasets = panel.lines.map((line) => ({
    data: line.series.map((point, index) => ({
      x: (point ?? line.series[index - 1])?.[0] ?? span.fromMs,
      y: point?.[1] ?? NaN,
    })),
    borderColor: colourOf(line, look),
    borderWidth: look.remPx / (line.isLimit ? 11 : 10),
    borderDash: dashOf(line),
    borderJoinStyle: 'bevel' as const,
    stepped: line.isLimit,
    pointRadius: 0,
  }));
  return {
    type: 'line',
    data: { datasets },
    plugins: [backdrop],
    options: {
      parsing: false,
      events: [],
      scales: {
        x: {
          type: 'linear',
          min: span.fromMs,
          max: span.toMs,
          afterBuildTicks: (scale) => (scale.ticks = [...ticks.keys()].map((value) => ({ value }))),
          afterFit: (scale) => Object.assign(scale, { paddingLeft: 0, paddingRight: PLOT_RIGHT_REM * look.remPx }),
          ticks: {
            display: labelsTime,
            callback: (value) => ticks.get(Number(value)),
            maxRotation: 0,
            autoSkip: false,
            sampleSize: 1,
          },
        },
        y: {
          type: 'linear',
          afterDataLimits(scale) {
            scale.min = axis.min ?? (Number.isFinite(suggestedMin) ? suggestedMin : 0);
            scale.max = axis.max ?? Math.max(suggestedMax, scale.min + 0.01);
          },
          afterFit: (scale) => (scale.width = PLOT_LEFT_REM * look.remPx),
          ticks: { maxTicksLimit: 6 },
        },
      },
    },
  };
}
