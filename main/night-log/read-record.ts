import type { Span } from '../../app/clock';
import { utDateTime } from '../../app/format';
import { logSpan, nightBasis, nightBounds } from '../../app/night/bounds';
import { recordOf, type SpanRecord } from '../../app/night/record';
import type { NightReport } from '../../app/night/report';
import type { Sky } from '../../app/night/statistics/sky';
import type { Setup } from '../../app/setup';
import type { ArchiveReader } from '../archive/reader';
import { setupOfNight } from './nights';
import { readSky } from './read-sky';

/** How many earlier transitions are searched for alarms that were already on. */
const ALARM_LOOKBACK = 2000;

/** The future is not a gap in the data. */
export function upToNow({ fromMs, toMs }: Span, nowMs: number, what: string): Span {
  if (fromMs >= nowMs) throw new Error(`${what} has not begun: it starts at ${utDateTime(fromMs)} UT`);
  return { fromMs: Math.floor(fromMs), toMs: Math.ceil(Math.min(toMs, nowMs)) };
}

export function readRecord(archive: ArchiveReader, sky: Sky, notesSpan = sky.span): SpanRecord {
  const earlier = archive.events({ fromMs: Number.MIN_SAFE_INTEGER, toMs: sky.span.fromMs }, ['alarm'], ALARM_LOOKBACK);
  return recordOf(sky, [...earlier, ...archive.events(sky.span, ['alarm']), ...archive.events(notesSpan, ['note'])]);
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
