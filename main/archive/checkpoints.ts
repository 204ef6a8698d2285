import { statSync } from 'node:fs';
import type { Clock } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { typedJobs, type RunJob } from '../jobs/runner';
import type { archiveJobs } from './jobs';

const DUE_BYTES = 4_000_000;
const LARGE_BYTES = 16_000_000;
const REST_MS = 20_000;
const OPEN_READ = 'another program, such as sqlite3, has left a read open. Close it';

/** Keeps an archive's write-ahead log short. Every wait for the disk happens in another thread. */
export class Checkpoints {
  /** The one in progress. It never rejects. */
  running: Promise<void> | null = null;
  #startedMs = -Infinity;
  #endedMs = -Infinity;
  #logBytes = 0;
  #obstacle: string | null = null;

  constructor(
    private readonly file: string,
    private readonly clock: Clock,
    private readonly runJob: RunJob,
  ) {}

  get runningForMs(): number {
    return this.running ? this.clock.monotonicMs() - this.#startedMs : 0;
  }

  /** Why the log keeps growing, if it does. */
  get problem(): string | null {
    if (this.#obstacle === null || this.#logBytes < LARGE_BYTES) return null;
    return `${this.file}-wal has grown to ${Math.round(this.#logBytes / 1e6)} MB and cannot be emptied: ${this.#obstacle}.`;
  }

  startIfDue(inode: bigint): void {
    this.#logBytes = statSync(`${this.file}-wal`, { throwIfNoEntry: false })?.size ?? 0;
    if (this.#logBytes < DUE_BYTES) this.#obstacle = null;
    if (this.#logBytes < DUE_BYTES || this.running || this.clock.monotonicMs() - this.#endedMs < REST_MS) return;
    this.#startedMs = this.clock.monotonicMs();
    this.running = this.#run(inode).finally(() => {
      this.running = null;
      this.#endedMs = this.clock.monotonicMs();
    });
  }

  async #run(inode: bigint): Promise<void> {
    const order = { file: this.file, inode, mustEmpty: this.#logBytes >= LARGE_BYTES };
    try {
      const { isBlocked } = await typedJobs<typeof archiveJobs>({ runJob: this.runJob })('checkpoint', order);
      this.#obstacle = isBlocked ? OPEN_READ : null;
    } catch (error) {
      this.#obstacle = messageOf(error);
    }
  }
}
