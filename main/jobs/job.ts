export interface JobControl {
  signal: AbortSignal;
  /** From 0 to 1. */
  progress(fraction: number): void;
}
