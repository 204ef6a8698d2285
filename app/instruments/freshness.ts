import { entriesOf, type Quantity, type Values } from '../quantities';
import { ROLE_OF } from './roles';
import type { Role } from './status';

export const USUAL_FROZEN_AFTER_S: Record<Role, number> = { phase: 900, humidity: 3600, opacity: 3 * 3600 };

const LEAST_REPEATS = 10;
/** How many times longer a weather value may stand still when nothing else suggests a fault. */
const PATIENCE = 6;
const VERY_DRY_PCT = 10;
const FOG_PCT = 95;

export interface Latest {
  value: number;
  atMs: number;
  unchangedSinceMs: number;
  repeats: number;
}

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
      if (last?.value === value) this.#latest.set(quantity, { ...last, atMs, repeats: last.repeats + 1 });
      else this.#latest.set(quantity, { value, atMs, unchangedSinceMs: atMs, repeats: 1 });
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
    if (ROLE_OF[quantity] !== 'humidity') return true;
    const humidityPct = this.#latest.get('humidityPct')?.value ?? NaN;
    const isAtAnEnd = humidityPct <= VERY_DRY_PCT || humidityPct >= FOG_PCT;
    const all = this.quantities();
    if (all.length > 1 && all.every((each) => this.#isStill(each, isAtAnEnd ? PATIENCE : 1))) return true;
    return quantity === 'humidityPct' && !isAtAnEnd && this.#isStill(quantity, PATIENCE);
  }

  #isStill(quantity: Quantity, patience: number): boolean {
    const latest = this.#latest.get(quantity);
    if (!latest || latest.repeats < LEAST_REPEATS || this.#frozenAfterS === null) return false;
    const limitS = this.#frozenAfterS ?? USUAL_FROZEN_AFTER_S[ROLE_OF[quantity]];
    return latest.atMs - latest.unchangedSinceMs >= patience * limitS * 1000;
  }
}
