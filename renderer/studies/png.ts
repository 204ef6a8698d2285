import { Chart } from 'chart.js';
import { bandColour, LIGHT } from '../../app/charts/colours';
import { utDateTime } from '../../app/common/format';
import type { Result } from '../../app/studies/result';
import { studyHeading, studySections } from '../../app/studies/text';
import type { Plot } from './plot';
import { plotConfig, type Inks } from './plot-config';
import { plotsOf } from './plots';

// The picture is for a report, so it is dark on white whatever the screen's theme.
const PAPER = LIGHT.panel;
const INKS: Inks = {
  text: LIGHT.text,
  muted: LIGHT.muted,
  grid: LIGHT.grid,
  remPx: 22,
  series: (index) => LIGHT[bandColour(index)],
};
const [WIDTH_PX, MARGIN_PX] = [1800, 50];

interface Line {
  text: string;
  font: string;
  heightPx: number;
}

function wrapped(pen: CanvasRenderingContext2D, paragraph: string, sizePx: number, weight = 400): Line[] {
  const font = (pen.font = `${weight} ${sizePx}px Inter, sans-serif`);
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= WIDTH_PX - 2 * MARGIN_PX) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((text) => ({ text, font, heightPx: sizePx * (weight > 400 ? 1.8 : 1.4) }));
}

function drawPlot(pen: CanvasRenderingContext2D, plot: Plot, left: number, top: number, width: number, height: number) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const config = plotConfig(plot, INKS);
  const chart = new Chart(canvas, {
    ...config,
    options: { ...config.options, responsive: false, devicePixelRatio: 1 },
  });
  pen.drawImage(canvas, left, top);
  chart.destroy();
}

/** The findings in words, then every plot. */
export function studyPng(result: Result, site: string, nowMs: number): Promise<Blob> {
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  const lines = [
    ...wrapped(pen, studyHeading(result), 30, 700),
    ...wrapped(pen, `${site} · Seeing Console · ${utDateTime(nowMs)} UT`, 20),
    ...studySections(result).flatMap(({ title, lines }) => [
      ...wrapped(pen, title ?? '', title ? 24 : 8, 600),
      ...lines.flatMap((line) => wrapped(pen, line, 22)),
    ]),
  ];
  const plots = plotsOf(result);
  const columns = Math.max(1, Math.min(plots.length, 3));
  const cellWidthPx = Math.floor((WIDTH_PX - MARGIN_PX) / columns);
  const cellHeightPx = columns === 3 ? 460 : 780;
  const plotsTopPx = Math.round(lines.reduce((sum, line) => sum + line.heightPx, 1.5 * MARGIN_PX));
  Object.assign(canvas, { width: WIDTH_PX, height: plotsTopPx + Math.ceil(plots.length / columns) * cellHeightPx });

  pen.fillStyle = PAPER;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.fillStyle = INKS.text;
  let baselinePx = MARGIN_PX / 2;
  for (const { text, font, heightPx } of lines) {
    pen.font = font;
    pen.fillText(text, MARGIN_PX, (baselinePx += heightPx), WIDTH_PX - 2 * MARGIN_PX);
  }
  plots.forEach((plot, index) => {
    // A plot cut out of the picture must still say that it is simulated.
    const marked = result.simulated ? { ...plot, title: `${plot.title} · SIMULATED` } : plot;
    const [left, top] = [(index % columns) * cellWidthPx, Math.floor(index / columns) * cellHeightPx];
    drawPlot(pen, marked, MARGIN_PX + left, plotsTopPx + top, cellWidthPx - MARGIN_PX, cellHeightPx - 30);
  });
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture could not be made.')))),
  );
}
