export interface Skip {
  reason: string;
  count: number;
  /** The first case, where it can be pointed to. */
  line?: number;
  text?: string;
}

/** Counts what was left out, by reason. */
export class Tally {
  readonly #skips = new Map<string, Skip>();

  add(reason: string, line?: number, text?: string, count = 1): void {
    const known = this.#skips.get(reason);
    if (known) known.count += count;
    else if (count > 0) this.#skips.set(reason, { reason, count, line, text: text?.slice(0, 80) });
  }

  list(): Skip[] {
    return [...this.#skips.values()].sort((a, b) => b.count - a.count);
  }
}
