import { floorTo, type Span } from '../../common/clock';
import type { Flag } from '../../history/flag';
import type { ChartedQuantity } from '../../quantities/table';
import { leadingDoubt } from '../../sky/band-conditions';
import type { Doubt } from '../../sky/doubts';
import { evaluateRange } from '../../sky/evaluate-sky';
import { changesWithTime, POINTING_STEP_MS } from '../../sky/pointing';
import { followsOpacity, type Setup, type SetupPeriod } from '../../sky/setup';
import { standingAt, type Slice } from './slices';

/** One band through a span. */
export interface BandSeries {
  name: string;
  signal: Slice[];
  /** Where it had a verdict, and no doubt. */
  judged: Span[];
  dominated: Span[];
  /** Not judged, though Live showed that refraction dominated. */
  dominatedInDoubt: Span[];
  /** The time with seeing for which each doubt held. */
  doubts: Partial<Record<Doubt, Span[]>>;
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
  standingTau225: Slice[];
  /** The seeing, less that of `belowHorizon`. */
  observable: Slice[];
  /** The time with seeing in which the target was below the horizon, whether or not the figures depend on that. */
  belowHorizon: Span[];
}

export type Seeing = Pick<Sky, 'sigmaArcsec' | 'bands' | 'standingTau225' | 'observable' | 'belowHorizon'>;

/** Over a long span the target is placed less often, so that the work stays bounded. */
const MOST_POINTINGS = 10_000;

/** Calls `visit` with each part of each slice in which the setup, and any pointing and opacity that matter, stay the same. */
function eachPart(
  slices: Slice[],
  periods: SetupPeriod[],
  standingTau225: Slice[],
  leastStepMs: number,
  visit: (part: Slice, setup: Setup, opacity: { value?: number; isHeld?: boolean }) => void,
): void {
  const spanMs = (periods.at(-1)?.toMs ?? 0) - (periods[0]?.fromMs ?? 0);
  const stepMs = leastStepMs * Math.ceil(spanMs / MOST_POINTINGS / leastStepMs);
  let index = 0;
  for (const slice of slices) {
    for (let period = periods[index]; period; period = periods[++index]) {
      const endMs = Math.min(slice.toMs, period.toMs);
      for (let fromMs = Math.max(slice.fromMs, period.fromMs), toMs; fromMs < endMs; fromMs = toMs) {
        toMs = changesWithTime(period.setup) ? Math.min(endMs, floorTo(fromMs, stepMs) + stepMs) : endMs;
        const opacity = followsOpacity(period.setup) ? standingAt(standingTau225, fromMs) : null;
        toMs = Math.min(toMs, opacity?.untilMs ?? Infinity);
        visit({ ...slice, fromMs, toMs }, period.setup, opacity ?? {});
      }
      if (period.toMs >= slice.toMs) break;
    }
  }
}

/** What the monitor's σ meant for the bands, by the setup of each moment. */
export function evaluateSeeing(
  monitor: Slice[],
  periods: SetupPeriod[],
  standingTau225: Slice[] = [],
  pointingStepMs = POINTING_STEP_MS,
): Seeing {
  const sigmaArcsec: Slice[] = [];
  const observable: Slice[] = [];
  const belowHorizon: Span[] = [];
  const bands = new Map<string, BandSeries>();
  for (const { name } of periods.flatMap(({ setup }) => setup.bands)) {
    if (!bands.has(name))
      bands.set(name, {
        name,
        signal: [],
        judged: [],
        dominated: [],
        dominatedInDoubt: [],
        doubts: {},
        everDominated: false,
      });
  }
  eachPart(monitor, periods, standingTau225, pointingStepMs, (part, setup, opacity) => {
    const { mean, calmest, roughest } = evaluateRange(part, setup, (part.fromMs + part.toMs) / 2, opacity);
    const scale = mean.airmassScale ?? 1;
    const scaled = { ...part, value: part.value * scale, min: part.min * scale, max: part.max * scale };
    sigmaArcsec.push(scaled);
    if (mean.elevationDeg !== null && mean.elevationDeg <= 0) belowHorizon.push(part);
    else observable.push(scaled);
    mean.bands.forEach(({ name, signal, dominated, doubts }, index) => {
      const series = bands.get(name) as BandSeries;
      for (const doubt of doubts) (series.doubts[doubt] ??= []).push(part);
      if (signal === null) return;
      const [worst, best] = [roughest.bands[index], calmest.bands[index]];
      series.signal.push({ ...part, value: signal, min: worst?.signal ?? signal, max: best?.signal ?? signal });
      if (doubts.length === 0) series.judged.push(part);
      if (!worst?.dominated || leadingDoubt(worst)) return;
      series.everDominated = true;
      if (dominated) series[doubts.length > 0 ? 'dominatedInDoubt' : 'dominated'].push(part);
    });
  });
  const latest = periods.at(-1)?.setup.bands ?? [];
  const isListed = ({ name, signal, doubts: { closed = [] } }: BandSeries) =>
    signal.length + closed.length > 0 || latest.some((band) => band.name === name);
  return { sigmaArcsec, observable, belowHorizon, standingTau225, bands: [...bands.values()].filter(isListed) };
}
