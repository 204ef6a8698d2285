const RUNS_KEPT = 60;
/** With fewer changes than this, nothing is known of how the value usually moves. */
const LEAST_RUNS = 5;
/** A run is unusual if chance would give one so long less often than this. */
const CHANCE = 0.001;
const LEAST_UNUSUAL_MS = 30_000;
/** A slow instrument cannot be given several repeats, or it would outlast an alarm's off-delay. */
const SLOW_MS = 100_000;
/** Above this share of repeats the steps are coarse, and long runs come more often than chance would have it. */
const COARSE_SHARE = 0.25;
const COARSE_PATIENCE = 3;
const LEAST_STILL_READINGS = 10;
const RECENT_RUNS = 6;
const MOST_NEIGHBOURING_STEPS = 3;

interface Run {
  value: number;
  readings: number;
}

interface Habit {
  /** The longest run that is not yet unusual. */
  mostReadings: number;
  /** How many readings one measurement lasts, for an instrument that is read more often than it measures. */
  readingsEach: number;
  neverRepeats: boolean;
  isCoarse: boolean;
}

function habitOf(runs: Run[]): Habit {
  const lengths = runs.map(({ readings }) => readings).sort((a, b) => a - b);
  const [readingsEach, longest] = [lengths[lengths.length >> 1] as number, Math.max(...lengths)];
  const measurements = lengths.reduce((sum, length) => sum + Math.max(1, Math.round(length / readingsEach)), 0);
  const share = (measurements - runs.length + 1) / (measurements + 2);
  const isCoarse = share > COARSE_SHARE;
  const byChance = readingsEach * Math.ceil(Math.log(CHANCE) / Math.log(share));
  const mostReadings = Math.max(byChance, isCoarse ? COARSE_PATIENCE * longest : longest);
  return { mostReadings, readingsEach, neverRepeats: measurements === runs.length, isCoarse };
}

/** The runs so far, of which the last had gone on for `stillMs`. */
export interface PastRuns {
  runs: Run[];
  stillMs: number;
}

/** One quantity's present run of identical readings, judged by the runs before it. */
export class Repeats {
  value = NaN;
  sinceMs = 0;
  /** From the run's first reading to its last. */
  stillMs = 0;
  #readings = 0;
  readonly #earlier: Run[];
  #hasResumed = false;
  #habit: Habit | null = null;

  /** A run goes on from where `past` left it, without the time between. */
  constructor({ runs, stillMs }: PastRuns = { runs: [], stillMs: 0 }) {
    this.#earlier = runs.slice(0, -1);
    [this.value, this.#readings, this.stillMs] = [runs.at(-1)?.value ?? NaN, runs.at(-1)?.readings ?? 0, stillMs];
  }

  get past(): PastRuns {
    return { runs: [...this.#earlier, { value: this.value, readings: this.#readings }], stillMs: this.stillMs };
  }

  add(atMs: number, value: number): void {
    if (!this.#hasResumed) [this.sinceMs, this.#hasResumed] = [atMs - this.stillMs, true];
    if (value !== this.value) {
      if (this.#readings > 0) this.#endRun();
      [this.value, this.sinceMs, this.#readings] = [value, atMs, 0];
    }
    this.#readings++;
    this.stillMs = atMs - this.sinceMs;
  }

  /** The run is far longer than this instrument's usually are. */
  get isUnusual(): boolean {
    const habit = this.stillMs >= LEAST_UNUSUAL_MS && this.#habitNow();
    if (!habit) return false;
    const hasRepeated = this.#readings > 1.5 * habit.readingsEach;
    return this.#readings > habit.mostReadings || (habit.neverRepeats && hasRepeated && this.stillMs >= SLOW_MS);
  }

  /** It repeats so often that a long run says little. */
  get isCoarse(): boolean {
    return this.#habitNow()?.isCoarse === true;
  }

  get hasHadFractions(): boolean {
    return this.#earlier.slice(-RECENT_RUNS).some(({ value }) => !Number.isInteger(value));
  }

  /** It has been resting on a few neighbouring steps, as when the sky is steadier than the last digit. */
  get isHovering(): boolean {
    const recent = this.#earlier.slice(-RECENT_RUNS);
    const steps = new Set([this.value, ...recent.map(({ value }) => value)]);
    return steps.size <= Math.min(MOST_NEIGHBOURING_STEPS, recent.length) && recent.some((run) => run.readings > 1);
  }

  hasLasted(seconds: number): boolean {
    return this.#readings >= LEAST_STILL_READINGS && this.stillMs >= seconds * 1000;
  }

  #endRun(): void {
    // A hang must not teach it that very long runs are usual.
    const mostTaught = this.#readings > 2 ? 2 * (this.#habitNow()?.mostReadings ?? Infinity) : Infinity;
    const run = { value: this.value, readings: Math.min(this.#readings, mostTaught) };
    if (this.#earlier.push(run) > RUNS_KEPT) this.#earlier.shift();
    this.#habit = null;
  }

  #habitNow(): Habit | null {
    return this.#earlier.length < LEAST_RUNS ? null : (this.#habit ??= habitOf(this.#earlier));
  }
}
