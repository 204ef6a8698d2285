import { basename } from 'node:path';
import type { ArchiveSource } from '../../app/commands/define';
import type { NightLog } from '../../app/commands/night-log';
import { logSpan, nearestNight, nightAt, nightBounds } from '../../app/night/bounds';
import type { StationContext } from '../station/context';
import { archiveView, setupOfNight } from './nights';

export function readNightLog(station: StationContext, source: ArchiveSource, chosen?: string): NightLog {
  const archive = station.archive(source);
  const { setup: current, nowMs } = archiveView(station, source);
  const currentNight = nearestNight(nowMs, current).date;
  const extent = archive.extent();
  const lastNight = extent && nightAt(Math.min(extent.toMs, nowMs), current);
  // A station that was first started today has no night behind it.
  const lastNightWithData = extent && lastNight && extent.fromMs < lastNight.toMs ? lastNight.date : null;
  const logOf = (night: string): NightLog => {
    const setup = setupOfNight(archive, night, current);
    const span = logSpan(night, setup);
    const notes = archive.events(span, ['note']).map(({ timeMs, text }) => ({ timeMs, text }));
    const snapshots = archive
      .events(span, ['snapshot'])
      .map(({ timeMs, text, file }) => ({ timeMs, text, name: basename(file) }));
    return {
      night,
      bounds: nightBounds(night, setup),
      logSpan: span,
      currentNight,
      lastNightWithData,
      notes,
      snapshots,
    };
  };
  const log = logOf(chosen ?? currentNight);
  return chosen || log.notes.length + log.snapshots.length > 0 ? log : logOf(nightAt(nowMs, current).date);
}

export interface SnapshotKey {
  timeMs: number;
  name: string;
  source: ArchiveSource;
}

/** Only a file that the log itself recorded can be reached. */
export function snapshotPath(station: StationContext, { timeMs, name, source }: SnapshotKey, format: string): string {
  const events = station.archive(source).events({ fromMs: timeMs, toMs: timeMs + 1 }, ['snapshot']);
  const event = events.find(({ file }) => basename(file) === name);
  if (!event) throw new Error('There is no such snapshot in the night log');
  return `${event.file}.${format}`;
}
