import { existsSync } from 'node:fs';
import type { Clock } from '../../app/clock';
import { messageOf } from '../../app/errors';
import { isDamaged, setAside } from './damage';
import { isCorruption, NewerArchiveError } from './database';
import { importsFile, liveFile, type ArchiveLocation } from './location';
import { ArchiveInUseError, type StationLock } from './lock';
import { ArchiveReader } from './reader';
import { openStore, type Entry, type Store } from './store';

const RETRY_MS = 5000;
/** About two days of both instruments at 1 Hz. */
const MOST_HELD = 1_000_000;
/** A backlog is written in slices, so that the gauges keep moving. */
const SLICE = 5000;

/** Keeps one archive written through full disks and damage. What cannot be written is held, and tried again. */
export class ArchiveKeeper {
  readonly reader: ArchiveReader;
  #store: Store | null = null;
  #held: Entry[] = [];
  #dropped = 0;
  #failure: string | null = null;
  #setAside: string | null = null;
  #nextCheckMs = 0;

  /** Throws only where going on would harm the archive: it is in use, or from a newer version. */
  constructor(
    private readonly location: ArchiveLocation,
    private readonly lock: StationLock,
    private readonly clock: Clock,
  ) {
    this.reader = new ArchiveReader(location);
    try {
      lock.take();
      for (const file of [liveFile(location), importsFile(location)]) if (isDamaged(file)) this.#putAside(file);
    } catch (error) {
      if (error instanceof ArchiveInUseError || error instanceof NewerArchiveError) throw error;
      this.#failure = messageOf(error);
    }
  }

  get problem(): string | null {
    if (this.#failure === null) return null;
    const lost = this.#dropped > 0 ? `; ${this.#dropped} more readings did not fit and are lost` : '';
    return `${liveFile(this.location)}: ${this.#failure}. ${this.#held.length} records are held in memory until it can be written${lost}.`;
  }

  get foundDamage(): boolean {
    return this.#setAside !== null;
  }

  get heldCount(): number {
    return this.#held.length;
  }

  /** Tells, once, why a new file was started. */
  takeSetAside(): string | null {
    const message = this.#setAside;
    this.#setAside = null;
    return message;
  }

  add(entry: Entry): void {
    if ('reading' in entry && this.#held.length >= MOST_HELD) this.#dropped++;
    else this.#held.push(entry);
  }

  flush(): void {
    if (this.#held.length === 0) return;
    const isCheckDue = this.clock.monotonicMs() >= this.#nextCheckMs;
    if (this.#failure !== null && !isCheckDue) return;
    if (isCheckDue) {
      this.#nextCheckMs = this.clock.monotonicMs() + RETRY_MS;
      // Writes to a file that was deleted or moved would succeed, and be lost.
      if (this.#store && !existsSync(liveFile(this.location))) {
        this.#closeFiles();
        this.#setAside = `${liveFile(this.location)} was deleted or moved while in use.`;
      }
    }
    this.#writeSlice();
  }

  /** Returns how many records could not be written. */
  close(): number {
    while (this.#held.length > 0 && this.#writeSlice());
    this.#closeFiles();
    return this.#held.length;
  }

  #writeSlice(mayStartAfresh = true): boolean {
    try {
      this.lock.take();
      this.#store ??= openStore(this.location);
      this.#store.write(this.#held.slice(0, SLICE));
      this.#held.splice(0, SLICE);
      this.#failure = null;
      this.#dropped = 0;
      return true;
    } catch (error) {
      this.#failure = messageOf(error);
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

  #putAside(file: string): void {
    this.#closeFiles();
    this.#setAside = `The old one was damaged, and is kept as ${setAside(file, this.clock.nowMs())}.`;
  }

  #closeFiles(): void {
    this.reader.close();
    this.#store?.close();
    this.#store = null;
  }
}
