/** Measures how long something has been known to be true without a break. */
export class HoldTimer {
  #heldMs: number | null = null;
  #last = { atMs: 0, counts: false };

  /** While `counts` is false the timer pauses: nothing says that it has stopped being true, nor that it still is. */
  lasted(isTrue: boolean, seconds: number, nowMs: number, counts = true): boolean {
    const passedMs = counts && this.#last.counts ? nowMs - this.#last.atMs : 0;
    this.#last = { atMs: nowMs, counts };
    this.#heldMs = !isTrue ? null : this.#heldMs === null ? 0 : this.#heldMs + passedMs;
    return counts && this.#heldMs !== null && this.#heldMs >= seconds * 1000;
  }

  reset(): void {
    this.#heldMs = null;
  }
}
