import { panelsOf, type ChartData, type Panel } from '../../charts/panels';
import type { Step } from '../../charts/steps';
import type { Span } from '../../common/clock';
import { joinSpans } from '../../common/spans';
import { samplesOf } from '../../quantities/sample';
import { CHARTED_QUANTITIES, type ChartedQuantity } from '../../quantities/table';
import { byQuantity } from '../../quantities/values';
import { evaluateSky } from '../../sky/evaluate-sky';
import { hasPosition } from '../../sky/pointing';
import type { Setup } from '../../sky/setup';
import type { Sky } from '../statistics/sky';
import { lengthMs, standingAt, type Slice } from '../statistics/slices';

/** About one for each pixel of the widest chart. */
const COLUMNS = 1000;

export interface ChartMark {
  timeMs: number;
  kind: 'alarm' | 'note' | 'target';
}

export interface BandChart {
  name: string;
  signal: Slice[];
  criticalSigmaArcsec: Step[];
  judged: Span[];
  dominated: Span[];
}

/** Small enough to send to a screen, whatever the span. */
export interface Chart extends Record<ChartedQuantity, Slice[]>, Pick<ChartData, 'span' | 'scaled' | 'bandOrder'> {
  bands: BandChart[];
  marks: ChartMark[];
}

/** Merges slices up to a column wide, keeping their extremes. Only a gap too narrow to draw is closed. */
export function thinned(slices: Slice[], columnMs: number): Slice[] {
  const result: Slice[] = [];
  for (const slice of slices) {
    const last = result.at(-1);
    const joins = last && slice.fromMs - last.toMs < columnMs / 4;
    if (joins) last.toMs = slice.fromMs;
    if (!joins || slice.toMs - last.fromMs > columnMs) {
      result.push({ ...slice });
      continue;
    }
    last.value += ((slice.value - last.value) * lengthMs(slice)) / (slice.toMs - last.fromMs);
    last.min = Math.min(last.min, slice.min);
    last.max = Math.max(last.max, slice.max);
    last.toMs = slice.toMs;
  }
  return result;
}

/** The limit in the middle of each slice of a band's signal. Equal neighbours are one step. */
function criticalLine({ setups, standingTau225 }: Sky, name: string, signal: Slice[]): Step[] {
  const steps: Step[] = [];
  for (const { fromMs, toMs } of signal) {
    const timeMs = (fromMs + toMs) / 2;
    const setup = setups.find((period) => timeMs < period.toMs)?.setup;
    const samples = samplesOf({ tau225: standingAt(standingTau225, timeMs).value }, timeMs, 'measured');
    const band = setup && evaluateSky(samples, setup, timeMs).bands.find((each) => each.name === name);
    const value = band?.criticalSigmaArcsec ?? null;
    if (value === null) continue;
    const last = steps.at(-1);
    if (last?.toMs === fromMs && last.value === value) last.toMs = toMs;
    else steps.push({ fromMs, toMs, value, min: value, max: value });
  }
  return steps;
}

/** The bands take their order and colours from `current`, as they do on the screen. */
export function chartOf(sky: Sky, marks: ChartMark[], current: Setup): Chart {
  const columnMs = lengthMs(sky.span) / COLUMNS;
  const oneAColumn = new Map(marks.map((mark) => [`${mark.kind} ${Math.floor(mark.timeMs / columnMs)}`, mark]));
  return {
    span: sky.span,
    ...byQuantity(CHARTED_QUANTITIES, (quantity) => thinned(sky[quantity], columnMs)),
    scaled: sky.setups.some(({ setup }) => setup.airmassScaling && hasPosition(setup)),
    bands: sky.bands.map(({ name, signal: slices, judged, dominated }) => {
      const signal = thinned(slices, columnMs);
      return {
        name,
        signal,
        criticalSigmaArcsec: criticalLine(sky, name, signal),
        judged: joinSpans(judged, columnMs / 4),
        dominated: joinSpans(dominated, columnMs / 4),
      };
    }),
    bandOrder: current.bands.map(({ name }) => name),
    marks: [...oneAColumn.values()],
  };
}

const inPercent = (step: Step): Step => ({
  ...step,
  value: 100 * step.value,
  min: 100 * step.min,
  max: 100 * step.max,
});

export const reportPanels = (chart: Chart): Panel[] =>
  panelsOf({ ...chart, bands: chart.bands.map((band) => ({ ...band, signalPct: band.signal.map(inPercent) })) });
