import type { ArchiveSource } from '../../app/commands/define';
import type { NightLog } from '../../app/commands/night-log';
import type { Night } from '../../app/night/calendar';
import type { StationContext } from '../station/context';
import { snapshotName } from './find-snapshot';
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
      .map(({ timeMs, text, file }) => ({ timeMs, text, name: snapshotName(file) }));
    return { night: date, bounds, logSpan, currentNight: current.date, lastNightWithData, notes, snapshots };
  };
  if (chosen) return logOf(readNight(archive, chosen, setup));
  const log = logOf(current);
  return log.notes.length + log.snapshots.length > 0 ? log : logOf(present.lastBegun(nowMs));
}
