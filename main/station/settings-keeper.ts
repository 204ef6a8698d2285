import { existsSync } from 'node:fs';
import { messageOf } from '../../app/errors';
import { parseSettings, type Settings } from '../../app/settings';
import { readSettings, writeSettings } from './settings-file';

const same = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export function changedSections(before: Settings, after: Settings): (keyof Settings)[] {
  return (Object.keys(after) as (keyof Settings)[]).filter((key) => !same(before[key], after[key]));
}

/** The settings in force, and their file. A change takes effect even while the file cannot be saved. */
export class SettingsKeeper {
  current: Settings;
  /** Why the file is behind, if it is. */
  problem: string | null = null;
  /** Changes then last only for this run. */
  leavesFileAlone = false;
  #saved: Settings;

  constructor(private readonly file: string) {
    this.current = this.#saved = readSettings(file);
  }

  change(change: Partial<Settings>): void {
    this.current = parseSettings({ ...this.current, ...change });
    this.save();
  }

  /** Writes only the sections changed here, so an edit made to the file meanwhile is kept for the next start. */
  save(): void {
    if (this.leavesFileAlone) return;
    try {
      const onDisk = existsSync(this.file) ? readSettings(this.file) : this.current;
      const ours = changedSections(this.#saved, this.current).map((key) => [key, this.current[key]] as const);
      writeSettings(this.file, parseSettings({ ...onDisk, ...Object.fromEntries(ours) }));
      this.#saved = this.current;
      this.problem = null;
    } catch (error) {
      this.problem = `${messageOf(error).replace(/\.$/, '')}. The change is in force, but will not survive a restart.`;
    }
  }
}
