import { rmSync } from 'node:fs';
import type { Clock } from '../../app/common/clock';
import { liveFile, simulatorArchive, siteArchive } from '../archive/location';
import { StationLock } from '../archive/lock';
import { ArchiveWriter } from '../archive/writer';
import type { RunJob } from '../jobs/runner';

/** A data folder's two archives: the site's own, and the simulator's, which starts empty on every run. */
export class Archives {
  readonly site: ArchiveWriter;
  readonly #lock: StationLock;
  #simulator: ArchiveWriter | null = null;

  constructor(
    private readonly dataDir: string,
    private readonly clock: Clock,
    private readonly runJob: RunJob,
  ) {
    this.#lock = new StationLock(dataDir);
    try {
      this.site = new ArchiveWriter(siteArchive(dataDir), this.#lock, clock, runJob);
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

  openSimulator(): ArchiveWriter {
    const location = simulatorArchive(this.dataDir);
    try {
      for (const suffix of ['', '-wal', '-shm']) rmSync(liveFile(location) + suffix, { force: true });
    } catch {
      // The writer will find the folder unwritable, and raise the alarm.
    }
    this.#simulator = new ArchiveWriter(location, this.#lock, this.clock, this.runJob);
    // A demo's alarms come from this archive alone, and the next start would find nothing to tell.
    this.#simulator.tellFor(this.site);
    return this.#simulator;
  }

  /** Returns how many of the site's records could not be written. */
  async close(): Promise<number> {
    await this.#simulator?.close();
    const unwritten = await this.site.close();
    this.#lock.release();
    return unwritten;
  }
}
