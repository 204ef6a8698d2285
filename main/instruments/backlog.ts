import type { Cancel, Clock } from '../../app/common/clock';

const TICK_MS = 2000;
const LEAST_PAUSE_MS = 5000;
/** What queued up is read within this time of running again. */
const DRAIN_MS = 300;

/** Notices that this process has been paused, so that what queued up meanwhile is not taken for news. */
export function watchForBacklog(clock: Clock): { isBacklog: () => boolean; stop: Cancel } {
  let ranAtMs = clock.monotonicMs();
  let resumedAtMs = -Infinity;
  const isBacklog = () => {
    const nowMs = clock.monotonicMs();
    if (nowMs - ranAtMs > LEAST_PAUSE_MS) resumedAtMs = nowMs;
    ranAtMs = nowMs;
    return nowMs - resumedAtMs < DRAIN_MS;
  };
  return { isBacklog, stop: clock.every(TICK_MS, isBacklog) };
}
