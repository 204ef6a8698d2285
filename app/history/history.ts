import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../common/clock';
import { freshUntilMs, type Reading } from '../quantities/sample';
import { CHARTED_QUANTITIES, historyKeyOf, type ChartedQuantity, type HistoryKey } from '../quantities/table';
import { evaluateRange } from '../sky/evaluate-sky';
import type { Setup } from '../sky/setup';
import type { Bin } from './bin';
import type { Flag } from './flag';

export type Point = [timeMs: number, mean: number, min: number, max: number];

/** A null is a gap. */
export type Series = (Point | null)[];

export interface Mark {
  timeMs: number;
  kind: 'alarm' | 'target' | 'note';
  text: string;
}

export interface SkySeries extends Record<HistoryKey, Series> {
  /** Some of `sigma` is scaled by airmass. */
  scaled: boolean;
  bands: { name: string; signal: Series; critical: Series }[];
}

export interface History extends Span, SkySeries {
  binMs: number;
  simulated: boolean;
  marks: Mark[];
  /** The span has more marks than are drawn, and the earliest were left out. */
  marksCut: boolean;
  /** Their readings are left out of the lines. */
  flags: Flag[];
}

const MOST_BINS = 500;
const WIDTHS_MS = [
  ...[1, 2, 5, 10, 20].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 20, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 4, 6, 12].map((hours) => hours * HOUR_MS),
];

export function binWidthFor({ fromMs, toMs }: Span): number {
  const leastMs = (toMs - fromMs) / MOST_BINS;
  return WIDTHS_MS.find((widthMs) => widthMs >= leastMs) ?? Math.ceil(leastMs / DAY_MS) * DAY_MS;
}

// Four figures are finer than any pixel, and halve the bytes sent.
const rounded = (value: number) => Math.round(value * 1e4) / 1e4;
const point = (timeMs: number, mean: number, min: number, max: number): Point => [
  timeMs,
  rounded(mean),
  rounded(min),
  rounded(max),
];

const pointOfBin = (bin: Bin) =>
  point(Math.round((bin.firstMs + bin.lastMs) / 2), bin.sum / bin.count, bin.min, bin.max);

/** With a null for each gap. */
const withGaps = (bins: Bin[]): (Bin | null)[] =>
  bins.flatMap((bin, index) => (bin.firstMs > (bins[index - 1]?.untilMs ?? Infinity) ? [null, bin] : [bin]));

const seriesOf = (bins: Bin[]): Series => withGaps(bins).map((bin) => bin && pointOfBin(bin));

/** Null, for a gap, if the figure is not known. */
function pointOf(timeMs: number, figures: (number | null | undefined)[], scale = 1): Point | null {
  const [mean, min, max] = figures;
  if (typeof mean !== 'number' || typeof min !== 'number' || typeof max !== 'number') return null;
  return point(timeMs, scale * mean, scale * min, scale * max);
}

/** A limit stands still for hours, so only the ends of each level stretch are needed. */
function corners(limit: Series): Series {
  return limit.filter((own, index) => !own || own[1] !== limit[index - 1]?.[1] || own[1] !== limit[index + 1]?.[1]);
}

/** Gives the τ225 that stood at each of a rising series of times. A mean of the seeing goes with the mean opacity. */
function opacityLookup(bins: Bin[], earlier?: Reading) {
  let next = 0;
  return (timeMs: number, seeing: Bin): number | undefined => {
    while ((bins[next]?.firstMs ?? Infinity) <= seeing.lastMs) next++;
    const bin = bins[next - 1];
    if (bin) return bin.untilMs >= seeing.firstMs ? bin.sum / bin.count : undefined;
    return earlier && timeMs <= freshUntilMs(earlier) ? earlier.value : undefined;
  };
}

/** Turns binned readings into lines, each point by the setup that was then in force. */
export function skySeries(
  bins: Record<ChartedQuantity, Bin[]>,
  setupOf: (seeing: Bin, timeMs: number) => Setup,
  earlierTau225?: Reading,
): SkySeries {
  const tauAt = opacityLookup(bins.tau225, earlierTau225);
  const sigma: Series = [];
  let scaled = false;
  const bands = new Map<string, SkySeries['bands'][number] & { lastIndex: number }>();
  withGaps(bins.sigmaArcsec).forEach((bin, index) => {
    if (!bin) return void sigma.push(null);
    const [timeMs, value, min, max] = pointOfBin(bin);
    const { mean, calmest, roughest } = evaluateRange(
      { value, min, max, origin: bin.origin },
      setupOf(bin, timeMs),
      timeMs,
      { value: tauAt(timeMs, bin) },
    );
    scaled ||= mean.airmassScale !== null;
    sigma.push(pointOf(timeMs, [mean.sigmaArcsec, calmest.sigmaArcsec, roughest.sigmaArcsec]));
    mean.bands.forEach(({ name, signal, criticalSigmaArcsec, doubts }, at) => {
      const band = bands.get(name) ?? { name, signal: [], critical: [], lastIndex: index - 1 };
      bands.set(name, band);
      if (band.lastIndex < index - 1) for (const series of [band.signal, band.critical]) series.push(null);
      band.lastIndex = index;
      band.signal.push(pointOf(timeMs, [signal, roughest.bands[at]?.signal, calmest.bands[at]?.signal], 100));
      const critical = doubts.length > 0 ? null : criticalSigmaArcsec;
      band.critical.push(pointOf(timeMs, [critical, critical, critical]));
    });
  });
  const measured = CHARTED_QUANTITIES.map((quantity) => [
    historyKeyOf(quantity),
    quantity === 'sigmaArcsec' ? sigma : seriesOf(bins[quantity]),
  ]);
  return {
    ...(Object.fromEntries(measured) as Record<HistoryKey, Series>),
    scaled,
    bands: [...bands.values()].map(({ name, signal, critical }) => ({ name, signal, critical: corners(critical) })),
  };
}
