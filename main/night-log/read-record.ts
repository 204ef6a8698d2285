import { upToNow } from '../../app/common/spans';
import { recordOf, type SpanRecord } from '../../app/night/record';
import type { NightReport } from '../../app/night/report';
import type { Sky } from '../../app/night/statistics/sky';
import { targetsOf } from '../../app/night/statistics/targets';
import type { Setup } from '../../app/sky/setup';
import type { ArchiveReader } from '../archive/reader';
import { readNight } from './nights';
import { readSky } from './read-sky';

/** How many earlier transitions are searched for alarms that were already on. */
const ALARM_LOOKBACK = 2000;

export function readRecord(archive: ArchiveReader, sky: Sky, current: Setup, notesSpan = sky.span): SpanRecord {
  const earlier = archive.events({ fromMs: Number.MIN_SAFE_INTEGER, toMs: sky.span.fromMs }, ['alarm'], ALARM_LOOKBACK);
  // An alarm that was standing when the console stopped says nothing of a time at which it was not running.
  const carried = archive.runs(sky.span)?.length === 0 ? [] : earlier;
  const alarms = [...carried, ...archive.events(sky.span, ['alarm'])].sort((a, b) => a.serial - b.serial);
  return recordOf(
    sky,
    [...alarms, ...archive.events(notesSpan, ['note']), ...archive.events(sky.span, ['clock'])],
    current,
  );
}

export function readReport(archive: ArchiveReader, night: string, current: Setup, nowMs: number): NightReport {
  const { bounds, logSpan, basis, site } = readNight(archive, night, current);
  const sky = readSky(archive, upToNow(bounds, nowMs, `The night of ${night}`), current, nowMs);
  return {
    ...readRecord(archive, sky, current, logSpan),
    targets: targetsOf(sky),
    night,
    bounds,
    basis,
    site,
    simulated: archive.location.simulated,
  };
}
