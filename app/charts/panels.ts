// What the charts against time show. The screen draws these panels with Chart.js, and print as SVG.
import type { Span } from '../common/clock';
import { CHARTED_QUANTITIES, QUANTITIES, type ChartedQuantity } from '../quantities/table';
import { bandColour, limitDash, type LineColour } from './colours';
import type { Step } from './steps';
import { valueTicks, type Tick } from './value-ticks';

export interface ChartData extends Record<ChartedQuantity, Step[]> {
  span: Span;
  /** Some of the seeing is scaled by airmass. */
  scaled: boolean;
  /** `lacksLimitNow` is true where the present target has no critical σ, so that an earlier one must not run on. */
  bands: { name: string; signalPct: Step[]; criticalSigmaArcsec: Step[]; lacksLimitNow?: boolean }[];
  /** A band's place here gives its order and colour. Those that are not listed come after. */
  bandOrder: string[];
}

export interface Line {
  label: string;
  steps: Step[];
  colour: LineColour;
  /** Lengths of dash and space in pixels; none for a solid line. */
  dash: number[];
  /** A limit, not a measurement. It is left out of the axis's range where it is far away. */
  isLimit: boolean;
}

export interface Panel {
  /** The quantity that its lines come from. */
  source: ChartedQuantity;
  title: string;
  /** The title with its unit. */
  heading: string;
  decimals: number;
  lines: Line[];
  /** The axis runs from the first to the last. */
  ticks: Tick[];
}

/** Signal, seeing and humidity are shown even without data, and are all that Live shows. */
export const MAIN_PANELS = 3;
/** A limit further above the seeing than this would flatten it. */
const NEAR_LIMIT_FACTOR = 3;

export const measuredSteps = (lines: Line[]): Step[] => lines.flatMap((line) => (line.isLimit ? [] : line.steps));

const highest = (steps: Step[], floor: number) => steps.reduce((most, { max }) => Math.max(most, max), floor);
const lowest = (steps: Step[], ceiling: number) => steps.reduce((least, { min }) => Math.min(least, min), ceiling);

function measuredLine(steps: Step[], label = '', colour: LineColour = 'text'): Line {
  return { label, steps, colour, dash: [], isLimit: false };
}

/** The axis covers at least `from` to `to`. */
function panel(title: string, unit: string, decimals: number, lines: Line[], from: number, to: number) {
  const steps = measuredSteps(lines);
  const heading = unit ? `${title} (${unit === '″' ? 'arcsec' : unit})` : title;
  return { title, heading, decimals, lines, ticks: valueTicks(lowest(steps, from), highest(steps, to)) };
}

/** A limit that never moves is drawn on to the chart's edges, so that it shows with little data. */
function toTheEdges(limit: Step[], { sigmaArcsec, span }: ChartData): Step[] {
  if (limit.some(({ value }) => value !== limit[0]?.value)) return limit;
  return limit.map((step) => ({
    ...step,
    fromMs: step.fromMs === sigmaArcsec[0]?.fromMs ? Math.min(span.fromMs, step.fromMs) : step.fromMs,
    toMs: step.toMs === sigmaArcsec.at(-1)?.toMs ? Math.max(span.toMs, step.toMs) : step.toMs,
  }));
}

function quantityPanel(quantity: ChartedQuantity, data: ChartData, limits: Line[]): Omit<Panel, 'source'> {
  const { label, unit, decimals, chart: { from, to } = { from: 0, to: 1 } } = QUANTITIES[quantity];
  const line = measuredLine(data[quantity]);
  if (quantity !== 'sigmaArcsec') return panel(label, unit, decimals, [line], from, to);
  const top = highest(line.steps, to);
  const near = limits.flatMap(({ steps }) => steps.filter(({ value }) => value < NEAR_LIMIT_FACTOR * top));
  const title = `${label} σ${data.scaled ? ', airmass-scaled' : ''}`;
  return panel(title, unit, decimals, [line, ...limits], from, Math.max(to, 1.02 * highest(near, 0)));
}

/** The bands in the order that they are drawn, each with its place among the colours. */
export function inBandOrder<Band extends { name: string }>(bands: Band[], bandOrder: string[]) {
  const names = [...new Set([...bandOrder, ...bands.map(({ name }) => name)])];
  return bands.map((band) => ({ ...band, place: names.indexOf(band.name) })).sort((a, b) => a.place - b.place);
}

/** The signal, and then each charted quantity in the order of the table of quantities. */
export function panelsOf(data: ChartData): Panel[] {
  const bands = inBandOrder(data.bands, data.bandOrder).filter(({ signalPct }) => signalPct.length > 0);
  const signals = bands.map(({ name, signalPct, place }) => measuredLine(signalPct, name, bandColour(place)));
  const limits = bands
    .filter(({ criticalSigmaArcsec }) => criticalSigmaArcsec.length > 0)
    .map(({ name, criticalSigmaArcsec, lacksLimitNow, place }) => ({
      label: `${name} critical`,
      steps: lacksLimitNow ? criticalSigmaArcsec : toTheEdges(criticalSigmaArcsec, data),
      colour: bandColour(place),
      dash: limitDash(place),
      isLimit: true,
    }));
  return [
    { ...panel('Expected signal', '%', 1, signals, 90, 100), source: 'sigmaArcsec' as const },
    ...CHARTED_QUANTITIES.map((source) => ({ ...quantityPanel(source, data, limits), source })),
  ].filter(({ lines }, index) => index < MAIN_PANELS || measuredSteps(lines).length > 0);
}
