import { basename, join } from 'node:path';
import type { ArchiveSource } from '../../app/commands/define';
import type { TakenSnapshot } from '../../app/commands/night-log';
import type { Span } from '../../app/common/clock';
import type { SnapshotTrigger } from '../../app/night/snapshot';
import { oneAtATime } from '../common/queue';
import { typedJobs } from '../jobs/runner';
import type { StationContext } from '../station/context';
import { DEFAULT_SNAPSHOT_FOLDER, outputFolder } from './folders';
import { nightLogJobs } from './jobs';
import { archiveView, readCalendar } from './nights';

const inTurn = oneAtATime(10, 'Too many snapshots are still being saved. Try again in a moment.');

interface SnapshotOptions {
  span?: Span;
  note?: string;
  source?: ArchiveSource;
}

/** The conditions are those of the moment of the call, however long the drawing takes. */
export async function takeSnapshot(
  station: StationContext,
  trigger: SnapshotTrigger,
  { span, note, source: chosen }: SnapshotOptions = {},
): Promise<TakenSnapshot> {
  const source = span ? chosen : 'station';
  const { location, setup, nowMs } = archiveView(station, source);
  const { simulated } = location;
  const state = span ? null : station.state();
  const night = readCalendar(station.archive(source), nowMs, setup).holding(nowMs).date;
  const within = (folder: string) => join(outputFolder(station.dataDir, folder, simulated), night);
  const order = {
    request: { takenAtMs: nowMs, trigger, note: note || null, simulated, setup, state },
    span: span ?? null,
    folder: within(station.settings().snapshots.folder ?? DEFAULT_SNAPSHOT_FOLDER),
    spareFolder: within(DEFAULT_SNAPSHOT_FOLDER),
  };
  const saved = await inTurn(() => typedJobs<typeof nightLogJobs>(station)('snapshot', { location, ...order }));
  station.record({ kind: 'snapshot', timeMs: nowMs, text: saved.text, file: saved.file }, source);
  station.archiveChanged();
  return { ...saved, night, timeMs: nowMs, name: basename(saved.file) };
}
