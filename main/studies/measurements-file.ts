import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { describeIssues, messageOf } from '../../app/common/errors';
import { keptMeasurements, type EnteredMeasurement, type KeptMeasurement } from '../../app/studies/options';
import { measurementsFile } from '../archive/location';
import { oneAtATime } from '../common/queue';

const MAX_ENTERED = 2000;
const fileSchema = z.strictObject({ version: z.literal(1), measurements: keptMeasurements });

/** The seeing measurements that operators have typed in, in time order. */
export class MeasurementsFile {
  readonly #path: string;
  readonly #inTurn = oneAtATime(100, 'Earlier measurements are still being saved. Try again in a moment.');

  constructor(private readonly dataDir: string) {
    this.#path = measurementsFile(dataDir);
  }

  list(): KeptMeasurement[] {
    if (!existsSync(this.#path)) return [];
    try {
      return fileSchema.parse(JSON.parse(readFileSync(this.#path, 'utf8').trim())).measurements;
    } catch (error) {
      const problem = error instanceof z.ZodError ? describeIssues(error) : messageOf(error);
      throw new Error(`Cannot read ${this.#path}: ${problem}. The file was left as it is.`, { cause: error });
    }
  }

  add(measurement: EnteredMeasurement): Promise<void> {
    return this.#change((kept) => {
      if (kept.length >= MAX_ENTERED) throw new Error(`The limit is ${MAX_ENTERED} typed measurements: use a file.`);
      // A double click would count one measurement twice, and narrow the interval.
      if (kept.some((other) => JSON.stringify(other.measurement) === JSON.stringify(measurement))) {
        throw new Error('That measurement is already in the list.');
      }
      return [...kept, { id: randomUUID(), measurement }].sort((a, b) => a.measurement.timeMs - b.measurement.timeMs);
    });
  }

  remove(id: string): Promise<void> {
    return this.#change((kept) => kept.filter((other) => other.id !== id));
  }

  /** Saves in the background, so that a slow disk holds up no reading. */
  #change(edit: (kept: KeptMeasurement[]) => KeptMeasurement[]): Promise<void> {
    return this.#inTurn(async () => {
      const measurements = edit(this.list());
      mkdirSync(this.dataDir, { recursive: true });
      await writeFileAtomic(this.#path, `${JSON.stringify({ version: 1, measurements }, null, 2)}\n`);
    });
  }
}
