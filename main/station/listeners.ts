import type { Cancel } from '../../app/common/clock';

/** Unlike with an EventEmitter, a listener that throws stops neither the others nor the sender. */
export class Listeners<Value> {
  readonly #listeners = new Set<(value: Value) => void>();

  constructor(private readonly onError: (error: unknown) => void) {}

  add(listener: (value: Value) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(value: Value): void {
    for (const listener of this.#listeners) {
      try {
        listener(value);
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
