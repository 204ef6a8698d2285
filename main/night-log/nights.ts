import type { ArchiveSource } from '../../app/commands/define';
import { DAY_MS } from '../../app/common/clock';
import { nightBounds } from '../../app/night/bounds';
import type { Setup } from '../../app/sky/setup';
import { setupFollowing } from '../../app/telescope/source';
import type { ArchiveLocation } from '../archive/location';
import type { ArchiveReader } from '../archive/reader';
import type { StationContext } from '../station/context';

export interface ArchiveView {
  location: ArchiveLocation;
  /** Stands in where the archive holds none. */
  setup: Setup;
  nowMs: number;
}

/** What a job needs to read the archive as the station sees it now. */
export function archiveView(station: StationContext, source?: ArchiveSource): ArchiveView {
  const { location } = station.archive(source);
  const setup = setupFollowing(station.settings(), station.state().telescope);
  return { location, setup, nowMs: station.clock.nowMs() };
}

/** The setup whose site and hours bound a night: the one in force at its end, so that later changes leave it alone. */
export function setupOfNight(archive: ArchiveReader, date: string, current: Setup): Setup {
  const { fromMs, toMs } = nightBounds(date, current);
  const setups = archive.setups({ fromMs: fromMs - DAY_MS, toMs: toMs + DAY_MS }, current);
  // The first answer is only a guess, since today's site and hours chose the moment.
  return setups.at(nightBounds(date, setups.at(fromMs)).toMs - 1);
}
