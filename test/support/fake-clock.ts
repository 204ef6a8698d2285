/** A clock that moves only when told to. */
export function fakeClock(start = '2026-03-01T10:00:00Z') {
  let monotonic = 0;
  let wallOffset = Date.parse(start);
  const timers = new Set();
  const add = (delayMs, run, repeatMs) => {
    const timer = { due: monotonic + delayMs, run, repeatMs };
    timers.add(timer);
    return () => void timers.delete(timer);
  };
  const nextDue = (limit) => {
    let next;
    for (const timer of timers) if (timer.due <= limit && (!next || timer.due < next.due)) next = timer;
    return next;
  };
  return {
    nowMs: () => wallOffset + monotonic,
    monotonicMs: () => monotonic,
    after: (ms, run) => add(ms, run),
    every: (ms, run) => add(ms, run, ms),
    advance(ms) {
      const end = monotonic + ms;
      for (let timer; (timer = nextDue(end));) {
        monotonic = Math.max(monotonic, timer.due);
        if (timer.repeatMs) timer.due = monotonic + timer.repeatMs;
        else timers.delete(timer);
        timer.run();
      }
      monotonic = end;
    },
    /** Someone sets the computer's clock. */
    stepWall(ms) {
      wallOffset += ms;
    },
    /** The computer sleeps: time passes and no timer runs. */
    suspend(ms) {
      monotonic += ms;
    },
    pendingTimers: () => timers.size,
  };
}
