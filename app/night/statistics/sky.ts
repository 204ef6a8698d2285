import { MINUTE_MS, type Span } from '../../clock';
import { sigmaScaleAt } from '../../pointing';
import { criticalSigmaArcsec, expectedSignal, wanderRatio } from '../../refraction/model';
import type { BandSetup, Setup } from '../../setup';
import type { Slice } from './slices';

export interface SetupPeriod extends Span {
  setup: Setup;
}

/** What the archive holds for a span: all that its statistics and charts are made from. */
export interface Sky {
  span: Span;
  /** Null where every reading was used. */
  binWidthS: number | null;
  /** They cover the span, in order. */
  setups: SetupPeriod[];
  /** As the bands see it: scaled by airmass where that was on. No slice crosses a change of setup. */
  sigmaArcsec: Slice[];
  humidityPct: Slice[];
  tau225: Slice[];
}

/** Finds each change of `setupAt` by bisection. It must return one object for as long as one setup lasts. */
export function setupPeriods(span: Span, setupAt: (timeMs: number) => Setup, probesMs: number[]): SetupPeriod[] {
  let period = { ...span, setup: setupAt(span.fromMs) };
  const periods = [period];
  let [knownMs, known] = [span.fromMs, period.setup];
  for (const probeMs of [...probesMs, span.toMs - 1]) {
    while (probeMs > knownMs && setupAt(probeMs) !== known) {
      let changedMs = probeMs;
      while (changedMs - knownMs > 1) {
        const middleMs = Math.floor((knownMs + changedMs) / 2);
        if (setupAt(middleMs) === known) knownMs = middleMs;
        else changedMs = middleMs;
      }
      [knownMs, known] = [changedMs, setupAt(changedMs)];
      // Each start of the console stores its setup again.
      if (JSON.stringify(known) === JSON.stringify(period.setup)) continue;
      period.toMs = changedMs;
      periods.push((period = { fromMs: changedMs, toMs: span.toMs, setup: known }));
    }
    knownMs = Math.max(knownMs, probeMs);
  }
  return periods;
}

/** Calls `visit` with each part of each slice that lies within one period. */
function eachPart(slices: Slice[], periods: SetupPeriod[], visit: (part: Slice, setup: Setup) => void): void {
  let index = 0;
  for (const slice of slices) {
    for (let period = periods[index]; period; period = periods[++index]) {
      const [fromMs, toMs] = [Math.max(slice.fromMs, period.fromMs), Math.min(slice.toMs, period.toMs)];
      if (toMs > fromMs) visit({ fromMs, toMs, value: slice.value, min: slice.min, max: slice.max }, period.setup);
      if (period.toMs >= slice.toMs) break;
    }
  }
}

/** The monitor's σ as the bands see it. The airmass is worked out once a minute. */
export function scaledSeeing(monitor: Slice[], periods: SetupPeriod[]): Slice[] {
  const scaled: Slice[] = [];
  let last: { setup: Setup; minuteMs: number; scale: number } | undefined;
  eachPart(monitor, periods, ({ fromMs, toMs, value, min, max }, setup) => {
    const minuteMs = Math.round((fromMs + toMs) / 2 / MINUTE_MS) * MINUTE_MS;
    if (last?.setup !== setup || last.minuteMs !== minuteMs) {
      last = { setup, minuteMs, scale: sigmaScaleAt(setup, minuteMs) };
    }
    scaled.push({ fromMs, toMs, value: value * last.scale, min: min * last.scale, max: max * last.scale });
  });
  return scaled;
}

export function criticalSigmaOf({ fluxJy, nefdJy, beamArcsec }: BandSetup, { samplesPerS }: Setup): number | null {
  return fluxJy === null ? null : criticalSigmaArcsec(fluxJy, nefdJy, beamArcsec, samplesPerS);
}

export interface BandSeries {
  name: string;
  signal: Slice[];
  /** Where both the seeing and the flux were known. */
  judged: Span[];
  dominated: Span[];
  /** True also for a spell too brief to lift the mean of a bin. */
  everDominated: boolean;
}

/** One for each band that was in use at some time, known by its name. */
export function bandSeriesOf({ sigmaArcsec, setups }: Sky): BandSeries[] {
  const names = new Set(setups.flatMap(({ setup }) => setup.bands.map(({ name }) => name)));
  const all = [...names].map((name): BandSeries => ({
    name,
    signal: [],
    judged: [],
    dominated: [],
    everDominated: false,
  }));
  const byName = new Map(all.map((series) => [series.name, series]));
  eachPart(sigmaArcsec, setups, (part, setup) => {
    for (const band of setup.bands) {
      const series = byName.get(band.name) as BandSeries;
      const signalAt = (sigma: number) => expectedSignal(wanderRatio(sigma, band.beamArcsec));
      const { fromMs, toMs, value, min, max } = part;
      series.signal.push({ fromMs, toMs, value: signalAt(value), min: signalAt(max), max: signalAt(min) });
      const critical = criticalSigmaOf(band, setup);
      if (critical === null) continue;
      series.judged.push(part);
      if (value > critical) series.dominated.push(part);
      series.everDominated ||= max > critical;
    }
  });
  const latest = setups.at(-1)?.setup.bands ?? [];
  return all.filter(({ name, signal }) => signal.length > 0 || latest.some((band) => band.name === name));
}
