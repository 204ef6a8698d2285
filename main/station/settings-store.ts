import { existsSync } from 'node:fs';
import { messageOf } from '../../app/common/errors';
import { changesBetween, merge, type Change } from '../../app/settings/changes';
import { withoutMarks } from '../../app/settings/examples';
import { parseSettings, type Settings } from '../../app/settings/settings';
import { readSettings, writeSettings, writtenFluxes } from './settings-file';

export interface HandEdits {
  /** Still in the file, and not yet in force. */
  kept: Change[];
  /** From the value typed in the file to the one that the console saved over it. */
  overwritten: Change[];
}

/** The settings in force, and their file. A change takes effect at once, whether or not the file can be saved. */
export class SettingsStore {
  current: Settings;
  /** Why the file is behind, if it is. */
  problem: string | null = null;
  /** Changes then last only for this run. */
  leavesFileAlone = false;
  #saved: Settings;
  #fluxesInFile: ReturnType<typeof writtenFluxes>;
  #saving: Promise<void> | null = null;

  constructor(
    private readonly file: string,
    private readonly onHandEdits: (edits: HandEdits) => void,
  ) {
    this.current = this.#saved = readSettings(file);
    this.#fluxesInFile = writtenFluxes(file);
  }

  /** Returns what it changed. */
  change(change: Partial<Settings>): Change[] {
    const next = parseSettings({ ...this.current, ...change });
    const changes = changesBetween(this.current, next);
    this.current = next;
    void this.save();
    return changes;
  }

  /** Resolves once the file has every change so far, or `problem` says why not. */
  save(): Promise<void> {
    if (this.leavesFileAlone || this.#saved === this.current) return Promise.resolve();
    return (this.#saving ??= this.#catchUp().finally(() => (this.#saving = null)));
  }

  async #catchUp(): Promise<void> {
    try {
      while (this.#saved !== this.current) await this.#write(this.current);
      this.problem = null;
    } catch (error) {
      this.problem = `${messageOf(error).replace(/\.$/, '')}. The change is in force, but will not survive a restart.`;
    }
  }

  /** Writes only the keys changed here, so an edit made to the file meanwhile is kept for the next start. */
  async #write(settings: Settings): Promise<void> {
    const onDisk = existsSync(this.file) ? readSettings(this.file) : this.#saved;
    const { merged, conflicts } = merge(this.#saved, settings, onDisk);
    const written = this.#checked(merged);
    const outranked = this.#outrankedFluxes(onDisk);
    await writeSettings(this.file, written);
    this.#fluxesInFile = written.bands.map(({ fluxJy }) => fluxJy);
    this.#saved = settings;
    this.onHandEdits({
      kept: withoutMarks(changesBetween(settings, written)),
      overwritten: [...conflicts, ...outranked],
    });
  }

  /** A band's flux that is typed into the file while a target is chosen is lost in parsing, so no merge sees it. */
  #outrankedFluxes({ bands }: Settings): Change[] {
    return writtenFluxes(this.file).flatMap((from, index) => {
      const to = bands[index]?.fluxJy;
      const isLost = typeof from === 'number' && from !== to && from !== this.#fluxesInFile[index];
      return isLost ? { path: `bands[${bands[index]?.name}].fluxJy`, from, to } : [];
    });
  }

  #checked(merged: Settings): Settings {
    try {
      return parseSettings(merged);
    } catch (error) {
      throw new Error(`The change does not fit what was edited in ${this.file}: ${messageOf(error)}`, { cause: error });
    }
  }
}
