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

interface Habit {
  /** The longest run that is not yet unusual. */
  mostReadings: number;
  /** How many readings one measurement lasts, for an instrument that is read more often than it measures. */
  readingsEach: number;
  neverRepeats: boolean;
  isCoarse: boolean;
}

function habitOf(runs: number[]): Habit {
  const sorted = runs.toSorted((a, b) => a - b);
  const [readingsEach = 1, longest = 1] = [sorted[sorted.length >> 1], sorted.at(-1)];
  const measurements = runs.reduce((sum, run) => sum + Math.max(1, Math.round(run / readingsEach)), 0);
  const share = (measurements - runs.length + 1) / (measurements + 2);
  const isCoarse = share > COARSE_SHARE;
  const byChance = readingsEach * Math.ceil(Math.log(CHANCE) / Math.log(share));
  const mostReadings = Math.max(byChance, isCoarse ? COARSE_PATIENCE * longest : longest);
  return { mostReadings, readingsEach, neverRepeats: measurements === runs.length, isCoarse };
}

/** Judges a run of identical readings by the runs that came before it. */
export class Repeats {
  /** How many readings each earlier value lasted. */
  readonly #runs: number[] = [];
  #habit: Habit | null = null;

  endRun(readings: number): void {
    // A hang must not teach it that very long runs are usual.
    const mostTaught = readings > 2 ? 2 * (this.#habitNow()?.mostReadings ?? Infinity) : Infinity;
    if (this.#runs.push(Math.min(readings, mostTaught)) > RUNS_KEPT) this.#runs.shift();
    this.#habit = null;
  }

  get isCoarse(): boolean {
    return this.#habitNow()?.isCoarse ?? true;
  }

  isUnusual(readings: number, stillMs: number): boolean {
    const habit = stillMs >= LEAST_UNUSUAL_MS && this.#habitNow();
    if (!habit) return false;
    const hasRepeated = readings > 1.5 * habit.readingsEach;
    return readings > habit.mostReadings || (habit.neverRepeats && hasRepeated && stillMs >= SLOW_MS);
  }

  #habitNow(): Habit | null {
    return this.#runs.length < LEAST_RUNS ? null : (this.#habit ??= habitOf(this.#runs));
  }
}
