import { inBandOrder, measuredSteps, type Panel } from '../../charts/panels';
import { timeTicks } from '../../charts/time-ticks';
import { reportPanels, type Chart, type ChartMark } from '../content/chart-data';
import { lengthMs } from '../statistics/slices';
import { tag, type Tag } from './markup';
import type { Palette } from './palette';
import { bar, drawPanel, label, LABEL_SIZE, legend, PANEL_TITLE_HEIGHT, type ChartArea } from './panel';
import { shortened } from './wrap';

const LEFT = 62;
const LANE_HEIGHT = 17;
const EMPTY_PANEL_HEIGHT = 26;
const AXIS_HEIGHT = 14;

const MARKS: Record<ChartMark['kind'], { text: string; outline: string }> = {
  alarm: { text: 'alarm', outline: 'm0 -5l5.5 10h-11z' },
  note: { text: 'note', outline: 'm0 -5l5 5l-5 5l-5 -5z' },
  target: { text: 'new target', outline: 'm-1.5 -5h3v10h-3z' },
};

/** Of the signal and the seeing; the weather below them needs less. */
const HEIGHT_FACTORS = [1, 1.2];
const WEATHER_HEIGHT_FACTOR = 0.7;

function heightOf({ lines }: Panel, index: number, panelHeight: number): number {
  if (measuredSteps(lines).length === 0) return EMPTY_PANEL_HEIGHT;
  return panelHeight * (HEIGHT_FACTORS[index] ?? WEATHER_HEIGHT_FACTOR);
}

/** A lane for each band, and one for the marks. Returns them with their height. */
function drawLanes(area: ChartArea, { bands, bandOrder, marks }: Chart, top: number): [Tag[], number] {
  const { left, palette } = area;
  const judged = inBandOrder(bands, bandOrder).filter((band) => band.judged.length > 0);
  if (judged.length === 0 && marks.length === 0) return [[], 0];
  const laneTop = (index: number) => top + PANEL_TITLE_HEIGHT + index * LANE_HEIGHT;
  const name = (text: string, index: number) =>
    label(shortened(text, (left - 8) / LABEL_SIZE), left - 8, laneTop(index) + 10, palette.muted, {
      'text-anchor': 'end',
    });
  const mark = (kind: ChartMark['kind'], x: number, y: number) =>
    tag('path', {
      d: `M${x.toFixed(1)} ${y}${MARKS[kind].outline}`,
      fill: kind === 'alarm' ? palette.critical : palette.text,
    });
  const titleY = laneTop(0) - 9;
  const swatch = (height: number, fill: string) => (x: number) =>
    tag('rect', { x, y: titleY - 4 - height / 2, width: 18, height, fill });
  const noises = [
    { text: 'refraction', sample: swatch(10, palette.critical) },
    { text: 'system', sample: swatch(2, palette.muted) },
  ];
  const kinds = [...new Set(marks.map(({ kind }) => kind))].map((kind) => ({
    text: MARKS[kind].text,
    sample: (x: number) => mark(kind, x + 12, titleY - 4),
  }));
  const title = judged.length > 0 ? 'Dominant noise' : 'Events';
  const drawn = [
    label(title, left, titleY, palette.text, { 'font-size': 13, 'font-weight': 600 }),
    ...legend(area, titleY, [...(judged.length > 0 ? noises : []), ...kinds], title),
    ...judged.flatMap((band, index) => [
      name(band.name, index),
      ...band.judged.map((span) => bar(area, span, laneTop(index) + 5, 2, palette.muted)),
      ...band.dominated.map((span) => bar(area, span, laneTop(index) + 1, 10, palette.critical)),
    ]),
    ...(marks.length > 0 ? [name('events', judged.length)] : []),
    ...marks.map(({ kind, timeMs }) => mark(kind, area.x(timeMs), laneTop(judged.length) + 6)),
  ];
  return [drawn, laneTop(judged.length + Math.sign(marks.length)) - top - 4];
}

function timeAxis({ times, x, palette }: ChartArea, y: number, width: number): Tag[] {
  const labels = [...times].map(([value, text]) => {
    const half = text.length * 3.6;
    const centre = Math.min(Math.max(x(value), 32 + half), width - half);
    return label(text, centre, y, palette.muted, { 'text-anchor': 'middle' });
  });
  return [label('UT', 8, y, palette.muted, { 'font-weight': 600 }), ...labels];
}

/** The panels on one time axis. `panelHeight` is that of a middling one. */
export function drawChart(chart: Chart, palette: Palette, width: number, panelHeight: number): Tag {
  const { span } = chart;
  const right = width - 20;
  const x = (timeMs: number) => LEFT + ((right - LEFT) * (timeMs - span.fromMs)) / lengthMs(span);
  const times = timeTicks(span, (right - LEFT) / 72);
  const area: ChartArea = { span, left: LEFT, right, x, times, palette };
  const parts: Tag[] = [];
  let top = 0;
  reportPanels(chart).forEach((panel, index) => {
    const height = heightOf(panel, index, panelHeight);
    parts.push(...drawPanel(area, panel, top, height));
    top += PANEL_TITLE_HEIGHT + height + 6;
    // The axis at the foot is too far from the seeing to read times off it.
    if (index === HEIGHT_FACTORS.length - 1) parts.push(...timeAxis(area, (top += AXIS_HEIGHT), width));
  });
  const [lanes, lanesHeight] = drawLanes(area, chart, top);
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
    timeAxis(area, axisY, width),
  );
}
