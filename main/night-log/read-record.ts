import { upToNow } from '../../app/common/spans';
import { recordOf, type SpanRecord } from '../../app/night/record';
import type { NightReport } from '../../app/night/report';
import type { Sky } from '../../app/night/statistics/sky';
import { targetsOf } from '../../app/night/statistics/targets';
import type { Setup } from '../../app/sky/setup';
import type { ArchiveReader } from '../archive/reader';
import { readNight } from './nights';
import { readSky } from './read-sky';

export function readRecord(archive: ArchiveReader, sky: Sky, current: Setup, notesSpan = sky.span): SpanRecord {
  return recordOf(
    sky,
    [
      ...archive.alarmsThrough(sky.span),
      ...archive.events(notesSpan, ['note']),
      ...archive.events(sky.span, ['clock']),
    ],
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
