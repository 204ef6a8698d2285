export const MOST_LATE_MS = 2500;
/** Far more than two computers' clocks drift apart. */
const DRIFT = 0.001;

/** Tells whether a message took much longer to arrive than the quickest so far. The two clocks need not agree. */
export function latenessCheck(): (sentMs: number, arrivedMs: number) => boolean {
  let quickestMs = Infinity;
  return (sentMs, arrivedMs) => {
    const tookMs = arrivedMs * (1 - DRIFT) - sentMs;
    quickestMs = Math.min(quickestMs, tookMs);
    return tookMs - quickestMs > MOST_LATE_MS;
  };
}
