import { basename } from 'node:path';
import type { ArchiveSource } from '../../app/commands/define';
import type { NightLog } from '../../app/commands/night-log';
import type { Night } from '../../app/night/calendar';
import type { StationContext } from '../station/context';
import { archiveView, readCalendar, readNight } from './nights';

export function readNightLog(station: StationContext, source: ArchiveSource, chosen?: string): NightLog {
  const archive = station.archive(source);
  const { setup, nowMs } = archiveView(station, source);
  const present = readCalendar(archive, nowMs, setup);
  const current = present.holding(nowMs);
  const extent = archive.extent();
  const lastDataMs = Math.min(extent?.toMs ?? nowMs, nowMs);
  const lastNight = readCalendar(archive, lastDataMs, setup).lastBegun(lastDataMs);
  // A station that was first started today has no night behind it.
  const lastNightWithData = extent && extent.fromMs < lastNight.bounds.toMs ? lastNight.date : null;
  const logOf = ({ date, bounds, logSpan }: Night): NightLog => {
    const notes = archive.events(logSpan, ['note']).map(({ timeMs, text }) => ({ timeMs, text }));
    const snapshots = archive
      .events(logSpan, ['snapshot'])
      .map(({ timeMs, text, file }) => ({ timeMs, text, name: basename(file) }));
    return { night: date, bounds, logSpan, currentNight: current.date, lastNightWithData, notes, snapshots };
  };
  if (chosen) return logOf(readNight(archive, chosen, setup));
  const log = logOf(current);
  return log.notes.length + log.snapshots.length > 0 ? log : logOf(present.lastBegun(nowMs));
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
