import { Pace } from '../quantities/pace';
import { QUANTITIES, type Quantity } from '../quantities/table';
import { entriesOf, type Values } from '../quantities/values';
import { Repeats } from './repeats';
import { RMS_OF } from './roles';

const LEAST_REPEATS = 10;
/** How many times longer a weather value may stand still when nothing else suggests a fault. */
const PATIENCE = 6;
/** How many times longer a value may stand still if it has been resting on a few neighbouring steps. */
const COARSE_PATIENCE = 4;
const RESTS_KEPT = 6;
const MOST_COARSE_STEPS = 3;
const VERY_DRY_PCT = 10;
const FOG_PCT = 95;
/** The lines of one report arrive within this time. */
const SAME_REPORT_MS = 5000;

export interface Latest {
  value: number;
  atMs: number;
  unchangedSinceMs: number;
  repeats: number;
  pace: Pace;
  earlier: Repeats;
  /** The values before this one, oldest first. */
  rests: { value: number; repeats: number }[];
}

const isUnusual = ({ earlier, repeats, atMs, unchangedSinceMs }: Latest) =>
  earlier.isUnusual(repeats, atMs - unchangedSinceMs);

/** The latest value of each quantity of one instrument, and whether it has stuck. Times are monotonic. */
export class Freshness {
  readonly #latest = new Map<Quantity, Latest>();
  readonly #frozenAfterS: number | null | undefined;

  /** Null never calls a value frozen; undefined takes the usual time for each quantity. */
  constructor(frozenAfterS?: number | null) {
    this.#frozenAfterS = frozenAfterS;
  }

  add(atMs: number, values: Values): void {
    for (const [quantity, value] of entriesOf(values)) {
      const last = this.#latest.get(quantity);
      const pace = last?.pace ?? new Pace();
      pace.add(atMs);
      if (last?.value === value) this.#latest.set(quantity, { ...last, atMs, repeats: last.repeats + 1 });
      else {
        const rests = last ? [...last.rests, { value: last.value, repeats: last.repeats }].slice(-RESTS_KEPT) : [];
        const earlier = last?.earlier ?? new Repeats();
        if (last) earlier.endRun(last.repeats);
        this.#latest.set(quantity, { value, atMs, unchangedSinceMs: atMs, repeats: 1, pace, earlier, rests });
      }
    }
  }

  latest(quantity: Quantity): Latest | undefined {
    return this.#latest.get(quantity);
  }

  quantities(): Quantity[] {
    return [...this.#latest.keys()];
  }

  /** Weather does stand still, above all in very dry air and in fog. A sensor that has hung stops in every field. */
  isFrozen(quantity: Quantity): boolean {
    if (!this.#isStill(quantity, 1)) return false;
    if (QUANTITIES[quantity].role !== 'humidity')
      return !this.#isCoarse(quantity) || this.#isStill(quantity, COARSE_PATIENCE);
    const [isAtAnEnd, all] = [this.#isHumidityAtAnEnd(), this.#telling()];
    if (all.length > 1 && all.every((each) => this.#isStill(each, isAtAnEnd ? PATIENCE : 1))) return true;
    return quantity === 'humidityPct' && !isAtAnEnd && this.#isStill(quantity, PATIENCE);
  }

  /** Whether the value has repeated for longer than this instrument's usually do, and so is no new evidence. */
  isRepeating(quantity: Quantity): boolean {
    const own = this.#latest.get(quantity);
    // Raw phase has a quicker check of its own.
    if (!own || own.repeats < 2 || this.#frozenAfterS === null || quantity in RMS_OF) return false;
    if (QUANTITIES[quantity].role !== 'humidity') return isUnusual(own);
    const humidity = this.#latest.get('humidityPct');
    // Humidity in whole per cent can stop for minutes, however fast it was moving.
    const isHumidityFine = humidity?.rests.some(({ value }) => !Number.isInteger(value)) && !this.#isHumidityAtAnEnd();
    const all = this.#telling().flatMap((each) => this.#latest.get(each) ?? []);
    const stopped = all.filter(
      (each) => (each !== humidity || isHumidityFine) && isUnusual(each) && !each.earlier.isCoarse,
    );
    if (own === humidity && stopped.includes(own)) return true;
    const lastChangeMs = Math.max(...all.map(({ unchangedSinceMs }) => unchangedSinceMs));
    return stopped.some(({ unchangedSinceMs }) => lastChangeMs <= unchangedSinceMs + SAME_REPORT_MS);
  }

  #isHumidityAtAnEnd(): boolean {
    const humidityPct = this.#latest.get('humidityPct')?.value ?? NaN;
    return humidityPct <= VERY_DRY_PCT || humidityPct >= FOG_PCT;
  }

  /** One that can rest, or move while the others have hung, is no evidence either way. */
  #telling(): Quantity[] {
    return this.quantities().filter((each) => QUANTITIES[each].frozenAfterS !== null);
  }

  /** Whether the sky has been steadier than the instrument's last digit. A time that the site has set is kept to. */
  #isCoarse(quantity: Quantity): boolean {
    const latest = this.#latest.get(quantity);
    if (!latest || this.#frozenAfterS !== undefined || latest.rests.length < 2) return false;
    const steps = new Set([latest, ...latest.rests].map(({ value }) => value));
    const hasComeBack = steps.size <= Math.min(MOST_COARSE_STEPS, latest.rests.length);
    return hasComeBack && latest.rests.some(({ repeats }) => repeats > 1);
  }

  #isStill(quantity: Quantity, patience: number): boolean {
    const latest = this.#latest.get(quantity);
    if (!latest || latest.repeats < LEAST_REPEATS || this.#frozenAfterS === null) return false;
    const limitS = this.#frozenAfterS ?? QUANTITIES[quantity].frozenAfterS ?? 0;
    return latest.atMs - latest.unchangedSinceMs >= patience * limitS * 1000;
  }
}
