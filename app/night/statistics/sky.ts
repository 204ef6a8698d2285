import { floorTo, type Span } from '../../common/clock';
import type { Flag } from '../../history/flag';
import type { ChartedQuantity } from '../../quantities/table';
import { evaluateRange } from '../../sky/evaluate-sky';
import { changesWithTime, POINTING_STEP_MS } from '../../sky/pointing';
import { followsOpacity, type Setup, type SetupPeriod } from '../../sky/setup';
import { standingAt, type Slice } from './slices';

/** One band through a span. */
export interface BandSeries {
  name: string;
  signal: Slice[];
  /** Where it had a verdict: the seeing and the flux were known, the target had not set, and it was open. */
  judged: Span[];
  dominated: Span[];
  closed: Span[];
  /** True also for an excursion too brief to lift the mean of a bin. */
  everDominated: boolean;
}

/**
 * What the archive holds for a span: all that its statistics and charts are made from. Seeing is as the bands see it,
 * scaled by airmass where that was on, and no slice of it crosses a change of setup.
 */
export interface Sky extends Record<ChartedQuantity, Slice[]> {
  span: Span;
  /** Null where every reading was used. */
  binWidthS: number | null;
  /** They cover the span, in order. */
  setups: SetupPeriod[];
  /** One for each band that was in use at some time, known by its name. */
  bands: BandSeries[];
  flags: Flag[];
  /** The τ225 that gave the NEFD of each moment. */
  heldTau225: Slice[];
  /** The seeing, less that of `belowHorizon`. */
  observable: Slice[];
  /** The time with seeing in which the target was below the horizon, whether or not the figures depend on that. */
  belowHorizon: Span[];
}

export type Seeing = Pick<Sky, 'sigmaArcsec' | 'bands' | 'heldTau225' | 'observable' | 'belowHorizon'>;

/** Over a long span the target is placed less often, so that the work stays bounded. */
const MOST_POINTINGS = 10_000;

/** Calls `visit` with each part of each slice in which the setup, and any pointing and opacity that matter, stay the same. */
function eachPart(
  slices: Slice[],
  periods: SetupPeriod[],
  heldTau225: Slice[],
  leastStepMs: number,
  visit: (part: Slice, setup: Setup, tau225?: number) => void,
): void {
  const spanMs = (periods.at(-1)?.toMs ?? 0) - (periods[0]?.fromMs ?? 0);
  const stepMs = leastStepMs * Math.ceil(spanMs / MOST_POINTINGS / leastStepMs);
  let index = 0;
  for (const slice of slices) {
    for (let period = periods[index]; period; period = periods[++index]) {
      const endMs = Math.min(slice.toMs, period.toMs);
      for (let fromMs = Math.max(slice.fromMs, period.fromMs), toMs; fromMs < endMs; fromMs = toMs) {
        toMs = changesWithTime(period.setup) ? Math.min(endMs, floorTo(fromMs, stepMs) + stepMs) : endMs;
        const opacity = followsOpacity(period.setup) ? standingAt(heldTau225, fromMs) : null;
        toMs = Math.min(toMs, opacity?.untilMs ?? Infinity);
        visit({ ...slice, fromMs, toMs }, period.setup, opacity?.value);
      }
      if (period.toMs >= slice.toMs) break;
    }
  }
}

/** What the monitor's σ meant for the bands, by the setup of each moment. */
export function evaluateSeeing(
  monitor: Slice[],
  periods: SetupPeriod[],
  heldTau225: Slice[] = [],
  pointingStepMs = POINTING_STEP_MS,
): Seeing {
  const sigmaArcsec: Slice[] = [];
  const observable: Slice[] = [];
  const belowHorizon: Span[] = [];
  const bands = new Map<string, BandSeries>();
  for (const { name } of periods.flatMap(({ setup }) => setup.bands)) {
    if (!bands.has(name))
      bands.set(name, { name, signal: [], judged: [], dominated: [], closed: [], everDominated: false });
  }
  eachPart(monitor, periods, heldTau225, pointingStepMs, (part, setup, tau225) => {
    const { mean, calmest, roughest } = evaluateRange(part, setup, (part.fromMs + part.toMs) / 2, tau225);
    const scale = mean.airmassScale ?? 1;
    const scaled = { ...part, value: part.value * scale, min: part.min * scale, max: part.max * scale };
    sigmaArcsec.push(scaled);
    if (mean.elevationDeg !== null && mean.elevationDeg <= 0) belowHorizon.push(part);
    else observable.push(scaled);
    mean.bands.forEach(({ name, signal, dominated, closed }, index) => {
      const series = bands.get(name) as BandSeries;
      if (closed) series.closed.push(part);
      if (signal === null) return;
      const [worst, best] = [roughest.bands[index], calmest.bands[index]];
      series.signal.push({ ...part, value: signal, min: worst?.signal ?? signal, max: best?.signal ?? signal });
      if (dominated !== null) series.judged.push(part);
      if (dominated) series.dominated.push(part);
      series.everDominated ||= worst?.dominated === true;
    });
  });
  const latest = periods.at(-1)?.setup.bands ?? [];
  const isListed = ({ name, signal, closed }: BandSeries) =>
    signal.length + closed.length > 0 || latest.some((band) => band.name === name);
  return { sigmaArcsec, observable, belowHorizon, heldTau225, bands: [...bands.values()].filter(isListed) };
}
