import { renameSync } from 'node:fs';
import type { Clock } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import type { RunJob } from '../jobs/runner';
import { Checkpoints } from './checkpoints';
import { hasStrayLog, isDamaged, moveLog, setAside, unusedName } from './damage';
import { isCorruption, NewerArchiveError, type LogEnding } from './database';
import { FileInUse, inodeOf } from './file-in-use';
import { importsFile, liveFile, type ArchiveLocation } from './location';
import { ArchiveInUseError, type StationLock } from './lock';
import { ArchiveReader } from './reader';
import { Store, type Entry } from './store';

const RETRY_MS = 5000;
/** About two days of both instruments at 1 Hz. */
const MOST_HELD = 1_000_000;
/** A backlog is written in slices, so that the gauges keep moving. */
const SLICE = 5000;
/** A checkpoint that locks the writer out for longer than this is a failure to write. */
const LONGEST_LOCKOUT_MS = 30_000;

/** Keeps one archive written through full disks and damage. What cannot be written is held, and tried again. */
export class ArchiveWriter {
  readonly reader: ArchiveReader;
  readonly #checkpoints: Checkpoints;
  #store: Store | null = null;
  #file: FileInUse | null = null;
  #importsInode: bigint | undefined;
  #lockedOutBy: Promise<void> | null = null;
  #rescues: Promise<unknown> = Promise.resolve();
  #held: Entry[] = [];
  #dropped = 0;
  #failure: string | null = null;
  readonly #setAside: string[] = [];
  /** The files that could not yet be checked for damage, and why. */
  readonly #uninspected = new Map<string, unknown>();
  #nextCheckMs = 0;
  #wasOusted = false;
  #hasWritten = false;

  /** Throws only where going on would harm the archive: it is in use, or from a newer version. */
  constructor(
    private readonly location: ArchiveLocation,
    private readonly lock: StationLock,
    private readonly clock: Clock,
    runJob: RunJob,
  ) {
    this.#checkpoints = new Checkpoints(liveFile(location), clock, runJob);
    this.reader = new ArchiveReader(location);
    for (const file of [liveFile(location), importsFile(location)]) {
      this.#inspect(file);
      const error = this.#uninspected.get(file);
      if (error instanceof ArchiveInUseError || error instanceof NewerArchiveError) throw error;
    }
  }

  get problem(): string | null {
    if (this.#failure === null) {
      const problems = [...this.#uninspected].map(([file, error]) => `${file}: ${messageOf(error)}.`);
      return problems.join(' ') || null;
    }
    const lost = this.#dropped > 0 ? `; ${this.#dropped} more readings did not fit and are lost` : '';
    return `${liveFile(this.location)}: ${this.#failure}. ${this.#held.length} records are held in memory until it can be written${lost}.`;
  }

  get isFailing(): boolean {
    return this.#failure !== null;
  }

  get logProblem(): string | null {
    return this.#checkpoints.problem;
  }

  get foundDamage(): boolean {
    return this.#setAside.length > 0;
  }

  get heldCount(): number {
    return this.#held.length;
  }

  /** Tells, once, why the file is no longer as this station left it. */
  takeSetAside(): string | null {
    return this.#setAside.splice(0).join(' ') || null;
  }

  /** Takes over what another writer has to tell, where only this one is asked. */
  tellFor(other: ArchiveWriter): void {
    this.#setAside.push(...other.#setAside.splice(0));
  }

  add(entry: Entry): void {
    if ('reading' in entry && this.#held.length >= MOST_HELD) this.#dropped++;
    else this.#held.push(entry);
  }

  flush(): void {
    const isCheckDue = this.clock.monotonicMs() >= this.#nextCheckMs;
    if (this.#failure !== null && !isCheckDue) return;
    if (isCheckDue) {
      this.#nextCheckMs = this.clock.monotonicMs() + RETRY_MS;
      for (const file of [...this.#uninspected.keys()]) this.#inspect(file);
    }
    if (!this.#checkFiles(isCheckDue) || this.#held.length === 0) return;
    if (!this.#lockedOutBy || this.#lockedOutBy !== this.#checkpoints.running) this.#writeSlice();
    else if (this.#checkpoints.runningForMs > LONGEST_LOCKOUT_MS) this.#failure = 'the disk is very slow';
  }

  /** Returns how many records could not be written. */
  async close(): Promise<number> {
    await this.#checkpoints.running;
    if (this.#checkFiles(false)) while (this.#held.length > 0 && this.#writeSlice());
    this.#closeFiles('synced');
    await this.#rescues;
    return this.#held.length;
  }

  /** Sets aside what is damaged. A file that cannot be checked is left in place, and does not hold up the writing. */
  #inspect(file: string): void {
    try {
      this.lock.take();
      this.reader.close();
      if (!this.#store && hasStrayLog(file)) this.#putLogAside(file);
      if (isDamaged(file)) this.#putAside(file);
      this.#uninspected.delete(file);
    } catch (error) {
      this.#uninspected.set(file, error);
    }
  }

  /** Returns whether it is safe to write. */
  #checkFiles(isThorough: boolean): boolean {
    try {
      this.#keepLock();
      if (this.#file) this.#leaveIfChanged(this.#file);
      if (!isThorough || !this.#file) return true;
      this.#checkpoints.startIfDue(this.#file.inode);
      const importsInode = inodeOf(importsFile(this.location));
      if (importsInode !== this.#importsInode) this.reader.close();
      this.#importsInode = importsInode;
      return true;
    } catch (error) {
      this.#wasOusted ||= error instanceof ArchiveInUseError;
      this.#failure = messageOf(error).replace(/\.$/, '');
      return false;
    }
  }

  #keepLock(): void {
    this.lock.take();
    if (!this.#wasOusted) return;
    this.#wasOusted = false;
    this.#setAside.push(`Another Seeing Console has used ${this.location.dir}, so its records may be among these.`);
  }

  /** Lets go of a file that is no longer the archive, and keeps what it held. The next write opens what is there now. */
  #leaveIfChanged(file: FileInUse): void {
    const mishap = file.mishap();
    if (mishap === null) return;
    const path = liveFile(this.location);
    const kept = unusedName(path, 'replaced', this.clock.nowMs());
    const what = `${path} was ${mishap} while in use.`;
    if (mishap === 'overwritten') {
      // The copy may still be under way, and SQLite remembers the old contents, so this file cannot be written again.
      renameSync(path, kept);
      file.moveLogTo(`${kept}.old`);
      this.#closeFiles('left');
      this.#setAside.push(`${what} What was copied over it is kept as ${kept}, and a new archive was started.`);
      return;
    }
    this.#closeDatabases('copied');
    file.moveLogTo(kept);
    this.#file = null;
    if (mishap === 'parted from its log') {
      // A new log needs a new file, since SQLite shares the old one's index among all who open this one.
      renameSync(path, kept);
    }
    const isKept = mishap === 'parted from its log' || !file.hasName;
    this.#setAside.push(
      `${what} ${isKept ? `All that it held is kept as ${kept}` : 'It is whole, under its new name'}.`,
    );
    if (file.hasName) return file.close();
    const rescue = file.saveAs(kept).catch((error: unknown) => {
      this.#setAside.push(`${what} What it held could not be kept: ${messageOf(error)}.`);
    });
    this.#rescues = Promise.all([this.#rescues, rescue]);
  }

  #writeSlice(mayStartAfresh = true): boolean {
    try {
      // Opening may migrate the file, which a reader that is already open would not see.
      if (!this.#store) this.reader.close();
      this.#store ??= new Store(this.location, this.#hasWritten);
      this.#file ??= new FileInUse(liveFile(this.location));
      this.#store.write(this.#held.slice(0, SLICE));
      this.#held.splice(0, SLICE);
      this.#hasWritten = true;
      this.#failure = null;
      this.#dropped = 0;
      return true;
    } catch (error) {
      this.#lockedOutBy = /locked/.test(messageOf(error)) ? this.#checkpoints.running : null;
      if (!this.#lockedOutBy) this.#failure = messageOf(error);
      return mayStartAfresh && isCorruption(error) && this.#startAfresh();
    }
  }

  #startAfresh(): boolean {
    try {
      this.#putAside(liveFile(this.location));
    } catch (error) {
      this.#failure = `it is damaged, and cannot be set aside (${messageOf(error)})`;
      return false;
    }
    return this.#writeSlice(false);
  }

  #putLogAside(file: string): void {
    const kept = unusedName(file, 'replaced', this.clock.nowMs());
    moveLog(file, kept);
    this.#setAside.push(`${file} was replaced or deleted without its log, which is kept as ${kept}-wal.`);
  }

  #putAside(file: string): void {
    this.#closeFiles('copied');
    this.#setAside.push(`${file} was damaged or empty, and is kept as ${setAside(file, this.clock.nowMs())}.`);
  }

  #closeFiles(log: LogEnding): void {
    this.#closeDatabases(log);
    this.#file?.close();
    this.#file = null;
  }

  #closeDatabases(log: LogEnding): void {
    this.reader.close();
    this.#store?.close(log);
    this.#store = null;
  }
}
