import type { Span } from '../../clock';
import { gapsIn, joinSpans, type Slice } from '../statistics/slices';
import { valueTicks, type Tick } from './axes';
import { tag, type Tag } from './markup';
import type { Palette } from './palette';
import { shortened, textWidthEm } from './wrap';

export const LABEL_SIZE = 12;
export const PANEL_TITLE_HEIGHT = 28;

/** What the panels of one chart share. */
export interface Frame {
  span: Span;
  left: number;
  right: number;
  x: (timeMs: number) => number;
  times: Tick[];
  palette: Palette;
}

export interface Line {
  slices: Slice[];
  colour: string;
  label?: string;
  dashed?: boolean;
}

export interface Panel {
  title: string;
  height: number;
  range: [min: number, max: number];
  /** Turns a value into the axis's unit. */
  scale?: number;
  /** Where there is none of this, the panel is shaded as a gap. */
  data: Slice[];
  lines: Line[];
}

const round = (pixels: number) => Math.round(pixels * 10) / 10;

export function label(text: string, x: number, y: number, fill: string, attributes: Tag['attributes'] = {}): Tag {
  return tag('text', { x, y, fill, 'font-size': LABEL_SIZE, ...attributes }, text);
}

export function bar(frame: Frame, span: Span, y: number, height: number, fill: string): Tag {
  const x = frame.x(span.fromMs);
  return tag('rect', { x, y, width: Math.max(1, frame.x(span.toMs) - x), height, fill });
}

/** Steps, since a reading stands until the next. The path breaks at each gap. */
function trace(frame: Frame, { slices, colour, dashed }: Line, y: (value: number) => number): Tag[] {
  const x = (timeMs: number) => round(frame.x(timeMs));
  const steps = slices.map(({ fromMs, toMs, value }, index) => {
    const start = slices[index - 1]?.toMs === fromMs ? 'V' : `M${x(fromMs)} `;
    return `${start}${y(value)}H${Math.max(x(toMs), start === 'V' ? 0 : round(x(fromMs) + 0.1))}`;
  });
  const ranges = slices
    .filter(({ min, max }) => y(min) - y(max) > 1)
    .map(({ fromMs, toMs, min, max }) => `M${x((fromMs + toMs) / 2)} ${y(min)}V${y(max)}`);
  const style = { fill: 'none', stroke: colour, 'stroke-width': 1.4, 'stroke-linejoin': 'round' };
  const ends: Tag['attributes'] = dashed ? { 'stroke-dasharray': '6 4' } : { 'stroke-linecap': 'round' };
  return [
    tag('path', { d: ranges.join(''), ...style, opacity: 0.4 }),
    tag('path', { d: steps.join(''), ...style, ...ends }),
  ];
}

/** Right-aligned entries, each with a sample drawn by `sample` in the 18 pixels from its x. */
export function legend(frame: Frame, y: number, entries: { text: string; sample(x: number): Tag }[]): Tag[] {
  const roomEm = (frame.right - frame.left - 170) / entries.length / LABEL_SIZE - 3;
  let x = frame.right + 14;
  return [...entries].reverse().flatMap((entry) => {
    const text = shortened(entry.text, roomEm);
    x -= textWidthEm(text) * LABEL_SIZE + 38;
    return [entry.sample(x), label(text, x + 24, y, frame.palette.muted)];
  });
}

function gapShading(frame: Frame, { data, height }: Panel, y: number): Tag[] {
  return gapsIn(frame.span, joinSpans(data)).flatMap((gap) => {
    const [from, to] = [frame.x(gap.fromMs), frame.x(gap.toMs)];
    const words = label('no data', (from + to) / 2, y + 16, frame.palette.muted, { 'text-anchor': 'middle' });
    return [bar(frame, gap, y, height, frame.palette.gap), ...(to - from > 56 ? [words] : [])];
  });
}

/** Fills `PANEL_TITLE_HEIGHT` and then the panel's height, down from `top`. */
export function drawPanel(frame: Frame, panel: Panel, top: number): Tag[] {
  const { left, right, palette } = frame;
  const { height, range, scale = 1 } = panel;
  const plotTop = top + PANEL_TITLE_HEIGHT;
  const ticks = valueTicks(range[0] * scale, range[1] * scale, Math.max(2, Math.round(height / 28)));
  const [low, high] = [ticks[0]?.value ?? 0, ticks.at(-1)?.value ?? 1];
  const y = (value: number) => round(plotTop + (height * (high - value)) / (high - low));
  const lines = panel.lines
    .map((line) => ({ ...line, slices: line.slices.filter(({ value }) => value * scale <= high * (1 + 1e-9)) }))
    .filter(({ slices }) => slices.length > 0);
  const grid = [
    ...ticks.map(({ value }) => `M${left} ${y(value)}H${right}`),
    ...frame.times.map(({ value }) => `M${round(frame.x(value))} ${plotTop}v${height}`),
  ];
  const titleY = plotTop - 9;
  const entries = lines.flatMap(({ label: text, colour, dashed }) => {
    const style = { stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dashed ? '5 2' : 'none' };
    return text ? [{ text, sample: (x: number) => tag('path', { d: `M${x} ${titleY - 4}h18`, ...style }) }] : [];
  });
  const axisLabels = ticks.map((tick) =>
    label(tick.label, left - 8, y(tick.value) + 4, palette.muted, { 'text-anchor': 'end' }),
  );
  return [
    label(panel.title, left, titleY, palette.ink, { 'font-size': 13, 'font-weight': 600 }),
    ...legend(frame, titleY, entries),
    ...gapShading(frame, panel, plotTop),
    tag('path', { d: grid.join(''), stroke: palette.grid, 'stroke-width': 0.7, fill: 'none' }),
    ...(panel.data.length > 0 ? axisLabels : []),
    ...(panel.data.length > 0 ? lines : []).flatMap((line) => trace(frame, line, (value) => y(value * scale))),
  ];
}
