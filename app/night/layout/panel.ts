import { measuredSteps, type Line, type Panel } from '../../charts/panels';
import { runsOf } from '../../charts/steps';
import { ticksThatFit } from '../../charts/value-ticks';
import type { Span } from '../../common/clock';
import { gapsIn, joinSpans } from '../../common/spans';
import { tag, type Tag } from './markup';
import type { Palette } from './palette';
import { shortened, textWidthEm } from './wrap';

export const LABEL_SIZE = 12;
export const PANEL_TITLE_HEIGHT = 28;

/** What the panels of one chart share. */
export interface ChartArea {
  span: Span;
  left: number;
  right: number;
  x: (timeMs: number) => number;
  times: Map<number, string>;
  palette: Palette;
}

const round = (pixels: number) => Math.round(pixels * 10) / 10;

export function label(text: string, x: number, y: number, fill: string, attributes: Tag['attributes'] = {}): Tag {
  return tag('text', { x, y, fill, 'font-size': LABEL_SIZE, ...attributes }, text);
}

export function bar(area: ChartArea, span: Span, y: number, height: number, fill: string): Tag {
  const x = area.x(span.fromMs);
  return tag('rect', { x, y, width: Math.max(1, area.x(span.toMs) - x), height, fill });
}

function strokeOf({ palette }: ChartArea, { colour, dash }: Line): Tag['attributes'] {
  const ends: Tag['attributes'] =
    dash.length > 0 ? { 'stroke-dasharray': dash.join(' ') } : { 'stroke-linecap': 'round' };
  return { fill: 'none', stroke: palette[colour], 'stroke-width': 1.4, 'stroke-linejoin': 'round', ...ends };
}

function trace(area: ChartArea, line: Line, y: (value: number) => number): Tag[] {
  const x = (timeMs: number) => round(area.x(timeMs));
  const steps = runsOf(line.steps).flatMap((run) =>
    run.map(({ fromMs, toMs, value }, index) =>
      index > 0 ? `V${y(value)}H${x(toMs)}` : `M${x(fromMs)} ${y(value)}H${Math.max(x(toMs), round(x(fromMs) + 0.1))}`,
    ),
  );
  const ranges = line.steps
    .filter(({ min, max }) => y(min) - y(max) > 1)
    .map(({ fromMs, toMs, min, max }) => `M${x((fromMs + toMs) / 2)} ${y(min)}V${y(max)}`);
  const stroke = strokeOf(area, line);
  return [tag('path', { d: ranges.join(''), ...stroke, opacity: 0.4 }), tag('path', { d: steps.join(''), ...stroke })];
}

/** Entries to the right of a heading, each with a sample drawn by `sample` in the 18 pixels from its x. */
export function legend(
  area: ChartArea,
  y: number,
  entries: { text: string; sample(x: number): Tag }[],
  heading: string,
): Tag[] {
  const roomEm = (area.right - area.left - 13 * textWidthEm(heading)) / entries.length / LABEL_SIZE - 3;
  let x = area.right + 14;
  return [...entries].reverse().flatMap((entry) => {
    const text = shortened(entry.text, roomEm);
    x -= textWidthEm(text) * LABEL_SIZE + 38;
    return [entry.sample(x), label(text, x + 24, y, area.palette.muted)];
  });
}

function gapShading(area: ChartArea, measured: Span[], y: number, height: number): Tag[] {
  // The spans of several bands overlap.
  const covered: Span[] = [];
  for (const span of measured.sort((a, b) => a.fromMs - b.fromMs)) {
    if (span.toMs > (covered.at(-1)?.toMs ?? -Infinity)) covered.push(span);
  }
  return gapsIn(area.span, joinSpans(covered)).flatMap((gap) => {
    const [from, to] = [area.x(gap.fromMs), area.x(gap.toMs)];
    const words = label('no data', (from + to) / 2, y + 16, area.palette.muted, { 'text-anchor': 'middle' });
    return [bar(area, gap, y, height, area.palette.grid), ...(to - from > 56 ? [words] : [])];
  });
}

/** Fills `PANEL_TITLE_HEIGHT` and then `height`, down from `top`. */
export function drawPanel(area: ChartArea, panel: Panel, top: number, height: number): Tag[] {
  const { left, right, palette } = area;
  const plotTop = top + PANEL_TITLE_HEIGHT;
  const ticks = ticksThatFit(panel.ticks, height / (1.2 * LABEL_SIZE));
  const [low, high] = [ticks[0]?.value ?? 0, ticks.at(-1)?.value ?? 1];
  const y = (value: number) => round(plotTop + (height * (high - value)) / (high - low));
  const measured = measuredSteps(panel.lines);
  const lines = panel.lines
    .map((line) => ({ ...line, steps: line.steps.filter(({ value }) => !line.isLimit || value <= high) }))
    .filter(({ steps }) => steps.length > 0);
  const grid = [
    ...ticks.map(({ value }) => `M${left} ${y(value)}H${right}`),
    ...[...area.times.keys()].map((timeMs) => `M${round(area.x(timeMs))} ${plotTop}v${height}`),
  ];
  const titleY = plotTop - 9;
  const entries = lines
    .filter((line) => line.label)
    .map((line) => ({
      text: line.label,
      sample: (x: number) => tag('path', { d: `M${x} ${titleY - 4}h18`, ...strokeOf(area, line), 'stroke-width': 2 }),
    }));
  const axisLabels = ticks.map((tick) =>
    label(tick.label, left - 8, y(tick.value) + 4, palette.muted, { 'text-anchor': 'end' }),
  );
  return [
    label(panel.heading, left, titleY, palette.text, { 'font-size': 13, 'font-weight': 600 }),
    ...legend(area, titleY, entries, panel.heading),
    ...gapShading(area, measured, plotTop, height),
    tag('path', { d: grid.join(''), stroke: palette.line, 'stroke-width': 0.5, fill: 'none' }),
    ...(measured.length > 0 ? axisLabels : []),
    // The first line lies on top, as it does on the screen.
    ...lines.reverse().flatMap((line) => trace(area, line, y)),
  ];
}
