import { stat } from 'node:fs/promises';
import { isNoSuchFile } from '../../app/common/errors';
import { counted } from '../../app/common/format';
import type { Target } from '../../app/settings/settings';
import { withTargets } from '../../app/targets/add-sources';
import { complaint } from '../common/complaint';
import type { StationContext } from '../station/context';
import { readSettings } from '../station/settings-file';

const CHECK_EVERY_MS = 2000;

/** Takes up the targets that `targets import`, or a hand, adds to the settings file or changes there. It removes none. */
export function followTargetsInFile(station: StationContext): void {
  const textOf = (target: Target) => JSON.stringify(target);
  // Whatever has been in force since the file was last read is the station's own writing, even if it has since gone.
  let known = new Set<string>();
  const remember = (targets: Target[]) => targets.forEach((target) => known.add(textOf(target)));
  let changedAtMs: number | undefined;

  async function check() {
    const stats = await stat(station.settingsFile).catch((error: unknown) => {
      if (!isNoSuchFile(error)) throw error;
    });
    if (!stats || stats.ctimeMs === changedAtMs) return;
    changedAtMs = stats.ctimeMs;
    const inFile = readSettings(station.settingsFile).targets;
    const fresh = inFile.filter((target) => !known.has(textOf(target)));
    known = new Set();
    remember([...inFile, ...station.settings().targets]);
    if (fresh.length === 0) return;
    const text = `Took ${counted(fresh.length, 'target')} from the settings file`;
    station.changeSettings(withTargets(station.settings(), fresh), text);
    station.notify(`${text}.`);
  }

  remember(station.settings().targets);
  station.onEvent(({ kind }) => void (['settings', 'target'].includes(kind) && remember(station.settings().targets)));
  const report = complaint('Could not take targets from the settings file', (message) => station.log(message));
  station.onClose(station.clock.every(CHECK_EVERY_MS, () => void check().catch(report)));
}
