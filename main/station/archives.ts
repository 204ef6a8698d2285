import { rmSync } from 'node:fs';
import type { Clock } from '../../app/clock';
import { ArchiveKeeper } from '../archive/keeper';
import { liveFile, simulatorArchive, siteArchive } from '../archive/location';
import { StationLock } from '../archive/lock';

/** A data folder's two archives: the site's own, and the simulator's, which starts empty on every run. */
export class Archives {
  readonly site: ArchiveKeeper;
  readonly #lock: StationLock;
  #simulator: ArchiveKeeper | null = null;

  constructor(
    private readonly dataDir: string,
    private readonly clock: Clock,
  ) {
    this.#lock = new StationLock(dataDir);
    try {
      this.site = new ArchiveKeeper(siteArchive(dataDir), this.#lock, clock);
    } catch (error) {
      this.#lock.release();
      throw error;
    }
  }

  /** Errs towards yes: a site whose archive is damaged or unreadable must not be shown a simulated sky. */
  hasMeasured(): boolean {
    try {
      return this.site.foundDamage || this.site.reader.liveExtent() !== null;
    } catch {
      return true;
    }
  }

  openSimulator(): ArchiveKeeper {
    const location = simulatorArchive(this.dataDir);
    try {
      for (const suffix of ['', '-wal', '-shm']) rmSync(liveFile(location) + suffix, { force: true });
    } catch {
      // The keeper will find the folder unwritable, and raise the alarm.
    }
    return (this.#simulator = new ArchiveKeeper(location, this.#lock, this.clock));
  }

  /** Returns how many of the site's records could not be written. */
  close(): number {
    this.#simulator?.close();
    const unwritten = this.site.close();
    this.#lock.release();
    return unwritten;
  }
}
