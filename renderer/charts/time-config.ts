import type { Chart, ChartConfiguration, Plugin } from 'chart.js';
import type { Line, Panel } from '../../app/charts/panels';
import { runsOf } from '../../app/charts/steps';
import { timeTicks } from '../../app/charts/time-ticks';
import { ticksThatFit } from '../../app/charts/value-ticks';
import type { Span } from '../../app/common/clock';
import type { Look } from './look.svelte';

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

/** Where each step to a new value starts, and where each run of them ends. NaN breaks the line. */
const cornersOf = ({ steps }: Line) =>
  runsOf(steps).flatMap((run) => [
    ...run
      .filter(({ value }, index) => value !== run[index - 1]?.value)
      .map(({ fromMs, value }) => ({ x: fromMs, y: value })),
    ...run.slice(-1).flatMap(({ toMs, value }) => [value, NaN].map((y) => ({ x: toMs, y }))),
  ]);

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
    ctx.fillStyle = look.colour(line.colour);
    for (const run of runsOf(line.steps)) {
      const isLone = run.length === 1;
      const width = isLone ? LONE_POINT_PX : barPx;
      ctx.globalAlpha = isLone ? 1 : 0.35;
      for (const { fromMs, toMs, min, max } of run) {
        if (!isLone && min === max) continue;
        const left = x.getPixelForValue((fromMs + toMs) / 2) - width / 2;
        const top = y.getPixelForValue(max) - (isLone ? LONE_POINT_PX / 2 : 0);
        const height = Math.max(y.getPixelForValue(min) - top, isLone ? LONE_POINT_PX : 1);
        // On whole pixels, which need no smoothing and so are drawn far faster.
        ctx.fillRect(Math.round(left), Math.round(top), width, Math.round(height));
      }
    }
  }
  ctx.restore();
}

/** `plot` is a getter, because the chart keeps its plugin from one update to the next. */
export function timeConfig(plot: () => TimePlot, look: Look): ChartConfiguration {
  const { panel, span, widthPx, labelsTime } = plot();
  const ticks = timeTicks(span, Math.max(widthPx / (5.5 * look.remPx), 2));
  const backdrop: Plugin = { id: 'backdrop', beforeDatasetsDraw: (chart) => drawBackdrop(chart, plot(), look) };
  const datasets = panel.lines.map((line) => ({
    data: cornersOf(line),
    borderColor: look.colour(line.colour),
    borderWidth: look.remPx / (line.isLimit ? 11 : 10),
    borderDash: line.dash,
    borderJoinStyle: 'bevel' as const,
    stepped: true,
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
          min: panel.ticks[0]?.value,
          max: panel.ticks.at(-1)?.value,
          afterBuildTicks(scale) {
            const heightRem = scale.chart.height / look.remPx - (labelsTime ? 2.4 : 1.2);
            scale.ticks = ticksThatFit(panel.ticks, heightRem).map(({ value }) => ({ value }));
          },
          afterFit: (scale) => (scale.width = PLOT_LEFT_REM * look.remPx),
          ticks: { autoSkip: false, callback: (value) => panel.ticks.find((tick) => tick.value === value)?.label },
        },
      },
    },
  };
}
