import type { Chart, Mark } from '../sheet/chart-data';
import { lengthMs, type Slice } from '../statistics/slices';
import { timeTicks } from './axes';
import { tag, type Tag } from './markup';
import type { Palette } from './palette';
import { bar, drawPanel, label, LABEL_SIZE, legend, PANEL_TITLE_HEIGHT, type Frame, type Panel } from './panel';
import { shortened } from './wrap';

const LEFT = 62;
const LANE_HEIGHT = 17;
const EMPTY_PANEL_HEIGHT = 26;
const AXIS_HEIGHT = 14;

const MARKS: Record<Mark['kind'], { text: string; outline: string }> = {
  alarm: { text: 'alarm', outline: 'm0 -5l5.5 10h-11z' },
  note: { text: 'note', outline: 'm0 -5l5 5l-5 5l-5 -5z' },
  target: { text: 'new target', outline: 'm-1.5 -5h3v10h-3z' },
};

const highest = (slices: Slice[], floor: number) => slices.reduce((most, { max }) => Math.max(most, max), floor);
const lowest = (slices: Slice[], ceiling: number) => slices.reduce((least, { min }) => Math.min(least, min), ceiling);

function panelsOf({ sigmaArcsec, humidityPct, tau225, bands }: Chart, palette: Palette, height: number): Panel[] {
  const colour = (index: number) => palette.bands[index % palette.bands.length] ?? palette.ink;
  const worst = highest(sigmaArcsec, 0.1);
  // A critical line far above the data would flatten it.
  const nearCritical = bands.flatMap((band) => band.criticalSigmaArcsec.filter(({ value }) => value < 2 * worst));
  const seeing: Panel = {
    title: 'Seeing (arcsec)',
    height: 1.2 * height,
    range: [0, highest(nearCritical, worst)],
    data: sigmaArcsec,
    lines: [
      ...bands.map(({ name, criticalSigmaArcsec: slices }, index) => {
        return { slices, colour: colour(index), label: `${name} critical`, dashed: true };
      }),
      { slices: sigmaArcsec, colour: palette.seeing },
    ],
  };
  const signal: Panel = {
    title: 'Expected signal (%)',
    height,
    range: [Math.min(...bands.map((band) => lowest(band.signal, 0.96))), 1],
    scale: 100,
    data: sigmaArcsec,
    lines: bands.map(({ name, signal: slices }, index) => ({ slices, colour: colour(index), label: name })),
  };
  const weather = (title: string, data: Slice[], range: Panel['range']): Panel => {
    return { title, height: 0.75 * height, range, data, lines: [{ slices: data, colour: palette.humidity }] };
  };
  const driest = lowest(humidityPct, 95);
  const others = [
    signal,
    weather('Humidity (%)', humidityPct, [driest, highest(humidityPct, driest + 5)]),
    weather('Opacity at 225 GHz', tau225, [0, highest(tau225, 0.05)]),
  ];
  return [
    sigmaArcsec.length > 0 ? seeing : { ...seeing, height: EMPTY_PANEL_HEIGHT },
    ...others.filter(({ data }) => data.length > 0),
  ];
}

/** A lane for each band, and one for the marks. Returns them with their height. */
function drawLanes(frame: Frame, { bands, marks }: Chart, top: number): [Tag[], number] {
  const { left, palette } = frame;
  const judged = bands.filter((band) => band.judged.length > 0);
  if (judged.length === 0 && marks.length === 0) return [[], 0];
  const laneTop = (index: number) => top + PANEL_TITLE_HEIGHT + index * LANE_HEIGHT;
  const name = (text: string, index: number) =>
    label(shortened(text, (left - 8) / LABEL_SIZE), left - 8, laneTop(index) + 10, palette.muted, {
      'text-anchor': 'end',
    });
  const mark = (kind: Mark['kind'], x: number, y: number) =>
    tag('path', {
      d: `M${x.toFixed(1)} ${y}${MARKS[kind].outline}`,
      fill: kind === 'alarm' ? palette.abnormal : palette.ink,
    });
  const titleY = laneTop(0) - 9;
  const swatch = (height: number, fill: string) => (x: number) =>
    tag('rect', { x, y: titleY - 4 - height / 2, width: 18, height, fill });
  const noises = [
    { text: 'refraction', sample: swatch(10, palette.abnormal) },
    { text: 'system', sample: swatch(2, palette.muted) },
  ];
  const kinds = [...new Set(marks.map(({ kind }) => kind))].map((kind) => ({
    text: MARKS[kind].text,
    sample: (x: number) => mark(kind, x + 12, titleY - 4),
  }));
  const title = judged.length > 0 ? 'Dominant noise' : 'Events';
  const drawn = [
    label(title, left, titleY, palette.ink, { 'font-size': 13, 'font-weight': 600 }),
    ...legend(frame, titleY, [...(judged.length > 0 ? noises : []), ...kinds]),
    ...judged.flatMap((band, index) => [
      name(band.name, index),
      ...band.judged.map((span) => bar(frame, span, laneTop(index) + 5, 2, palette.muted)),
      ...band.dominated.map((span) => bar(frame, span, laneTop(index) + 1, 10, palette.abnormal)),
    ]),
    ...(marks.length > 0 ? [name('events', judged.length)] : []),
    ...marks.map(({ kind, timeMs }) => mark(kind, frame.x(timeMs), laneTop(judged.length) + 6)),
  ];
  return [drawn, laneTop(judged.length + Math.sign(marks.length)) - top - 4];
}

function timeAxis({ times, x, palette }: Frame, y: number, width: number): Tag[] {
  const labels = times.map(({ value, label: text }) => {
    const half = text.length * 3.6;
    const centre = Math.min(Math.max(x(value), 32 + half), width - half);
    return label(text, centre, y, palette.muted, { 'text-anchor': 'middle' });
  });
  return [label('UT', 8, y, palette.muted, { 'font-weight': 600 }), ...labels];
}

/** The panels that have data, on one time axis. `panelHeight` is that of a middling one. */
export function drawChart(chart: Chart, palette: Palette, width: number, panelHeight: number): Tag {
  const { span } = chart;
  const right = width - 20;
  const x = (timeMs: number) => LEFT + ((right - LEFT) * (timeMs - span.fromMs)) / lengthMs(span);
  const times = timeTicks(span, (right - LEFT) / (lengthMs(span) > 86_400_000 ? 90 : 64));
  const frame: Frame = { span, left: LEFT, right, x, times, palette };
  const parts: Tag[] = [];
  let top = 0;
  const panels = panelsOf(chart, palette, panelHeight);
  for (const panel of panels) {
    parts.push(...drawPanel(frame, panel, top));
    top += PANEL_TITLE_HEIGHT + panel.height + 6;
    // In a tall chart, the axis at the foot is too far from the seeing to read times off it.
    if (panel === panels[0] && panels.length > 2) parts.push(...timeAxis(frame, (top += AXIS_HEIGHT), width));
  }
  const [lanes, lanesHeight] = drawLanes(frame, chart, top);
  const axisY = top + lanesHeight + AXIS_HEIGHT;
  const height = Math.ceil(axisY + 6);
  return tag(
    'svg',
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'aria-label': 'Charts of the conditions against UT',
    },
    parts,
    lanes,
    timeAxis(frame, axisY, width),
  );
}
