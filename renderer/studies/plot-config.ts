import { Filler, Legend, Title } from 'chart.js';
import type { ChartConfiguration, ChartDataset, Plugin, Scale, ScaleOptions } from 'chart.js';
import { color, drawPoint } from 'chart.js/helpers';
import { significant } from '../../app/common/format';
import type { Look } from '../charts/look.svelte';
import type { Axis, Plot, Trace } from './plot';

export type Inks = Pick<Look, 'text' | 'muted' | 'grid' | 'series' | 'remPx'>;
type Dataset = ChartDataset<'line'>;

function datasetsOf({ label, style, colour, points }: Trace, inks: Inks): Dataset[] {
  const ink = colour === undefined ? inks.muted : inks.series(colour);
  const faint = color(ink)
    .alpha(style === 'band' ? 0.22 : 0.4)
    .rgbString();
  const px = inks.remPx / 14;
  const at = (side: 1 | 2) => points.map((point) => ({ x: point[0], y: point[side] ?? NaN }));
  const line: Dataset = {
    label,
    data: at(1),
    borderColor: ink,
    backgroundColor: ink,
    borderWidth: 2 * px,
    pointRadius: 0,
    pointStyle: 'line',
  };
  const dots: Dataset = { ...line, showLine: false, pointStyle: 'circle', pointRadius: 3.2 * px, borderWidth: 0 };
  const shade: Dataset = { ...line, pointStyle: 'rect', backgroundColor: faint, borderColor: faint, borderWidth: 0 };
  const bars = points.flatMap(([x, y, top]) => [y, top, null].map((end) => ({ x, y: end ?? NaN })));
  const styles: Record<Trace['style'], Dataset[]> = {
    line: [line],
    dashed: [{ ...line, borderDash: [7 * px, 5 * px] }],
    dotted: [{ ...line, borderDash: [2 * px, 3 * px] }],
    marked: [{ ...line, pointStyle: 'circle', pointRadius: 2 * px }],
    dots: [dots],
    cloud: [{ ...dots, pointRadius: 1.8 * px, backgroundColor: faint }],
    crosses: [{ ...dots, pointStyle: 'crossRot', pointRadius: 7 * px, borderWidth: 2.5 * px }],
    band: [
      { ...shade, fill: '+1' },
      { ...shade, label: '', data: at(2) },
    ],
    bars: [{ ...shade, data: bars, borderWidth: 8 * px }],
  };
  return styles[style];
}

function scaleOf({ label, log, min, max, step, names }: Axis, inks: Inks): ScaleOptions<'linear'> {
  const font = { size: 0.82 * inks.remPx };
  const text = (value: number) => names?.[value] ?? significant(value, 5).replace('-', '−');
  const chooseTicks = (scale: Scale) => {
    if (names) scale.ticks = names.flatMap((_, value) => (value % (step ?? 1) === 0 ? { value } : []));
    if (!log) return;
    const leading = scale.max / scale.min > 1000 ? /^1e/ : /^[125]e/;
    scale.ticks = scale.ticks.filter(({ value }) => leading.test(Number(value.toPrecision(6)).toExponential()));
  };
  return {
    type: (log ? 'logarithmic' : 'linear') as 'linear',
    min: names ? -0.6 : min,
    max: names ? names.length - 0.4 : max,
    afterBuildTicks: chooseTicks,
    title: { display: true, text: label, color: inks.muted, font, padding: 2 },
    grid: { color: inks.grid },
    border: { color: inks.grid },
    ticks: { color: inks.muted, font, maxRotation: 0, stepSize: step, callback: (value) => text(Number(value)) },
  };
}

/** Chart.js gives a legend's lines and points one width, at which dashes cannot be told apart. */
function swatch({ pointStyle, backgroundColor, borderColor, borderDash = [] }: Dataset, widthPx: number) {
  const canvas = Object.assign(document.createElement('canvas'), { width: widthPx, height: widthPx / 2 });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  Object.assign(pen, { fillStyle: backgroundColor, strokeStyle: borderColor, lineWidth: widthPx / 12 });
  pen.setLineDash(borderDash as number[]);
  const isLine = pointStyle === 'line';
  const radius = widthPx * (isLine ? 0.5 : pointStyle === 'circle' ? 0.14 : 0.24);
  const mark = { pointStyle: pointStyle as 'line', radius, borderWidth: pointStyle === 'rect' ? 0 : 1 };
  drawPoint(pen, mark, widthPx * (isLine ? 0.5 : 0.75), widthPx / 4);
  return canvas;
}

export function plotConfig({ title, x, y, traces }: Plot, inks: Inks): ChartConfiguration {
  const datasets = traces.flatMap((trace) => datasetsOf(trace, inks));
  const swatchPx = Math.round(1.8 * inks.remPx);
  return {
    type: 'line',
    data: { datasets },
    // Given to this chart alone: registering them would put a legend on every chart in the console.
    plugins: [Filler, Legend, Title] as Plugin[],
    options: {
      events: [],
      scales: { x: scaleOf(x, inks), y: scaleOf(y, inks) },
      plugins: {
        title: {
          display: true,
          text: title,
          align: 'start',
          color: inks.text,
          padding: { bottom: traces.length > 1 ? 0 : 0.7 * inks.remPx },
          font: { size: 0.92 * inks.remPx, weight: 600 },
        },
        legend: {
          display: traces.length > 1,
          align: 'end',
          labels: {
            color: inks.muted,
            font: { size: 0.82 * inks.remPx },
            usePointStyle: true,
            pointStyleWidth: swatchPx,
            generateLabels: () =>
              datasets.flatMap((dataset) =>
                dataset.label
                  ? { text: dataset.label, fontColor: inks.muted, pointStyle: swatch(dataset, swatchPx) }
                  : [],
              ),
          },
        },
      },
    },
  };
}
