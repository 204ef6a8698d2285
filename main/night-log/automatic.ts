import type { StationContext } from '../station/context';
import { startAutomaticReports } from './automatic-reports';
import { startAutomaticSnapshots } from './automatic-snapshots';

/** Takes the snapshots and writes the reports that nobody has to ask for, until the station stops. */
export function startNightLog(station: StationContext): void {
  station.onClose(startAutomaticSnapshots(station));
  station.onClose(startAutomaticReports(station));
}
