import { setImmediate as pause } from 'node:timers/promises';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../../app/common/clock';
import { isFresh, type Reading } from '../../app/quantities/sample';
import { DOUBTS, type Doubt } from '../../app/sky/doubts';
import { evaluateSky } from '../../app/sky/evaluate-sky';
import { sigmaScaleAt } from '../../app/sky/pointing';
import type { Setup } from '../../app/sky/setup';
import { MAX_SAMPLES, type TimeSeries } from '../../app/studies/allan/runs';
import { countOf } from '../../app/studies/conclusion';
import { addMinuteBins, emptyRecord, type SkyRecord } from '../../app/studies/correlation/slots';
import type { SeeingMeasurement } from '../../app/studies/factor/measurement';
import type { ArchiveReader } from '../archive/reader';

export const MAX_SEEING_DAYS = 1100;
const MAX_PHASE_DAYS = 7;
const CHUNK_MS = 8 * DAY_MS;
/** Reaches past the longest lag, and to the reading before a chunk's first minute. */
const MARGIN_MS = 6 * HOUR_MS;
/** However long a reading holds, it is not paired with a measurement further from it than this. */
const FURTHEST_PAIR_MS = 15 * MINUTE_MS;

const OF_POINTING: Doubt[] = ['uncertain-target', 'disputed-target', 'lost-elevation'];

function nearestRms(archive: ArchiveReader, timeMs: number): Reading | string {
  const apartMs = (reading: Reading) => Math.abs(reading.timeMs - timeMs);
  // The narrow look first: a monitor that reports each second has thousands of readings in the wide one.
  for (const reachMs of [5000, FURTHEST_PAIR_MS]) {
    const span = { fromMs: timeMs - reachMs, toMs: timeMs + reachMs + 1 };
    const near = [...archive.readings(span, ['phaseRmsDeg', 'pathRmsUm', 'sigmaArcsec'])].filter(
      (reading) => isFresh(reading) && apartMs(reading) <= reading.freshS * 1000,
    );
    const [nearest] = near.filter(({ quantity }) => quantity !== 'sigmaArcsec').sort((a, b) => apartMs(a) - apartMs(b));
    if (nearest) return nearest;
    if (near.length > 0) return 'the monitor then reported arcsec, to which no factor applies';
  }
  return 'the archive has no monitor rms at that time';
}

/** Gives each timed measurement that lacks one the monitor's rms, scaled to the target's airmass where that was on. */
export function pairWithMonitor(
  measurements: SeeingMeasurement[],
  archive: ArchiveReader,
  fallback: Setup,
): SeeingMeasurement[] {
  return measurements.map((measurement) => {
    const { timeMs, phaseRmsDeg } = measurement;
    if (phaseRmsDeg !== undefined || timeMs === undefined) return measurement;
    const reading = nearestRms(archive, Math.round(timeMs));
    if (typeof reading === 'string') return { ...measurement, unpaired: reading };
    const setups = archive.setups({ fromMs: reading.timeMs, toMs: reading.timeMs + 1 }, fallback);
    const setup = setups.forSeeing(reading.timeMs, setups.importOf(reading.origin, reading.timeMs));
    const doubt =
      setup.airmassScaling &&
      evaluateSky({}, setup, timeMs).bands[0]?.doubts.find((each) => OF_POINTING.includes(each));
    if (doubt) return { ...measurement, unpaired: `the airmass is not known: ${DOUBTS[doubt].cause}` };
    const degrees = reading.quantity === 'pathRmsUm' ? reading.value / setup.conversion.umPerDegree : reading.value;
    return { ...measurement, phaseRmsDeg: degrees * sigmaScaleAt(setup, timeMs) };
  });
}

/** From the stored one-minute bins, so the cost does not depend on how fast the instruments report. */
export async function readSky(archive: ArchiveReader, span: Span, signal?: AbortSignal): Promise<SkyRecord> {
  const days = archive.bins(span, DAY_MS).sigmaArcsec;
  if (days.length > MAX_SEEING_DAYS) {
    throw new Error(
      `The span has seeing on ${countOf(days.length, 'day')}, over the limit of ${MAX_SEEING_DAYS}: shorten it.`,
    );
  }
  const record = emptyRecord();
  let readToMs = span.fromMs;
  const endMs = Math.min(span.toMs, (days.at(-1)?.startMs ?? -Infinity) + DAY_MS + MARGIN_MS);
  for (const { startMs } of days) {
    if (Math.min(endMs, startMs + DAY_MS + MARGIN_MS) <= readToMs) continue;
    const [fromMs, toMs] = [Math.max(readToMs, startMs - MARGIN_MS), Math.min(endMs, startMs + CHUNK_MS)];
    const bins = archive.bins({ fromMs: fromMs - MARGIN_MS, toMs: toMs + MARGIN_MS }, MINUTE_MS);
    addMinuteBins(record, bins, (timeMs) => timeMs >= fromMs && timeMs < toMs);
    readToMs = toMs;
    await pause();
    signal?.throwIfAborted();
  }
  return record;
}

/** Raw phase or raw path, whichever the span has more of. */
export function readRawPhase(archive: ArchiveReader, span: Span): TimeSeries {
  if (span.toMs - span.fromMs > MAX_PHASE_DAYS * DAY_MS) {
    throw new Error(`The span is longer than the limit of ${MAX_PHASE_DAYS} days of raw phase: shorten it.`);
  }
  const phase = { kind: 'phaseDeg' as const, timesS: [] as number[], values: [] as number[] };
  const path = { kind: 'pathUm' as const, timesS: [] as number[], values: [] as number[] };
  for (const { quantity, timeMs, value, quality } of archive.readings(span, ['phaseDeg', 'pathUm'])) {
    if (!isFresh({ quality })) continue;
    const series = quantity === 'phaseDeg' ? phase : path;
    series.timesS.push(timeMs / 1000);
    if (series.values.push(value) > MAX_SAMPLES) {
      throw new Error(`The span has more than the limit of ${countOf(MAX_SAMPLES, 'sample')}: shorten it.`);
    }
  }
  return phase.values.length > path.values.length ? phase : path;
}
