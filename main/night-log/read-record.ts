import type { Span } from '../../app/clock';
import { utDateTime } from '../../app/format';
import { logSpan, nightBasis, nightBounds } from '../../app/night/bounds';
import { recordOf, type SpanRecord } from '../../app/night/record';
import type { NightReport } from '../../app/night/report';
import { ALARM_LOOKBACK_MS } from '../../app/night/statistics/episodes';
import type { Sky } from '../../app/night/statistics/sky';
import type { Setup } from '../../app/setup';
import type { ArchiveReader } from '../archive/reader';
import { setupOfNight } from './nights';
import { readSky } from './read-sky';

/** The future is not a gap in the data. */
export function upToNow({ fromMs, toMs }: Span, nowMs: number, what: string): Span {
  if (fromMs >= nowMs) throw new Error(`${what} has not begun: it starts at ${utDateTime(fromMs)} UT`);
  return { fromMs: Math.floor(fromMs), toMs: Math.ceil(Math.min(toMs, nowMs)) };
}

export function readRecord(archive: ArchiveReader, sky: Sky, notesSpan = sky.span): SpanRecord {
  const alarms = archive.events({ ...sky.span, fromMs: sky.span.fromMs - ALARM_LOOKBACK_MS }, ['alarm']);
  return recordOf(sky, [...alarms, ...archive.events(notesSpan, ['note'])]);
}

export function readReport(archive: ArchiveReader, night: string, current: Setup, nowMs: number): NightReport {
  const setup = setupOfNight(archive, night, current);
  const bounds = nightBounds(night, setup);
  const sky = readSky(archive, upToNow(bounds, nowMs, `The night of ${night}`), current, nowMs);
  return {
    ...readRecord(archive, sky, logSpan(night, setup)),
    night,
    bounds,
    basis: nightBasis(night, setup),
    site: setup.site,
    simulated: archive.location.simulated,
  };
}
