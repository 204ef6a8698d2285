import { appendFile, mkdir, rename, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Clock } from '../../app/common/clock';
import { maskedText } from '../../app/settings/secrets';

const MOST_BYTES = 1_000_000;
const OLD_FILES = 4;
const MOST_WAITING_LINES = 5000;
const LINES_A_WRITE = 50;

/** `logs/station.log`, and its predecessors `.1` to `.4`. Lines are written in the background, as a disk may be slow. */
export class DiagnosticLog {
  readonly #folder: string;
  readonly #waiting: string[] = [];
  #writing: Promise<void> | null = null;

  constructor(
    dataDir: string,
    private readonly clock: Clock,
  ) {
    this.#folder = join(dataDir, 'logs');
  }

  add(message: string): void {
    const text = maskedText(message.slice(0, 4000)).replace(/\s*\n\s*/g, ' | ');
    const line = `${new Date(this.clock.nowMs()).toISOString()} ${text}\n`;
    if (this.#waiting.length < MOST_WAITING_LINES) this.#waiting.push(line);
    else process.stderr.write(line);
    this.#writing ??= this.#writeWaiting();
  }

  /** Resolves once every line so far is written. */
  async written(): Promise<void> {
    await this.#writing;
  }

  async #writeWaiting(): Promise<void> {
    while (this.#waiting.length > 0) {
      const lines = this.#waiting.splice(0, LINES_A_WRITE).join('');
      // A full disk must not stop the station, and has an alarm of its own.
      await this.#append(lines).catch(() => process.stderr.write(lines));
    }
    this.#writing = null;
  }

  async #append(lines: string): Promise<void> {
    const file = (age: number) => join(this.#folder, age === 0 ? 'station.log' : `station.log.${age}`);
    const sizeOf = async (age: number) => (await stat(file(age)).catch(() => null))?.size;
    const size = await sizeOf(0);
    if (size === undefined) await mkdir(this.#folder, { recursive: true });
    else if (size >= MOST_BYTES) {
      for (let age = OLD_FILES; age > 0; age--) if (await sizeOf(age - 1)) await rename(file(age - 1), file(age));
    }
    await appendFile(file(0), lines);
  }
}
