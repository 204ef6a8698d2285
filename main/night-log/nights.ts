import { DAY_MS } from '../../app/clock';
import type { ArchiveSource } from '../../app/commands/define';
import { nightBounds } from '../../app/night/bounds';
import { setupOf, type Setup } from '../../app/setup';
import type { ArchiveReader } from '../archive/reader';
import type { ArchiveView } from '../jobs/night-log';
import type { StationContext } from '../station/context';

/** What a job needs to read the archive as the station sees it now. */
export function archiveView(station: StationContext, source?: ArchiveSource): ArchiveView {
  const { location } = station.archive(source);
  return { location, setup: setupOf(station.settings()), nowMs: station.clock.nowMs() };
}

/** The setup whose site and hours bound a night: the one in force at its end, so that later changes leave it alone. */
export function setupOfNight(archive: ArchiveReader, date: string, current: Setup): Setup {
  const { fromMs, toMs } = nightBounds(date, current);
  const setupAt = archive.setups({ fromMs: fromMs - DAY_MS, toMs: toMs + DAY_MS }, current);
  // The first answer is only a guess, since today's site and hours chose the moment.
  return setupAt(nightBounds(date, setupAt(fromMs)).toMs - 1);
}
