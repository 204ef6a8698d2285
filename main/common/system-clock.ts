import { uptime } from 'node:os';
import type { Cancel, Clock } from '../../app/common/clock';

const JUMP_MS = 2000;
const TICK_MS = 1000;

const wallOffsetMs = () => Date.now() - performance.now();
const bootOffsetMs = () => uptime() * 1000 - performance.now();

let wallOffset = wallOffsetMs();
let bootOffset = bootOffsetMs();
let sleptMs = 0;

// performance.now() stops during a suspend, which would leave an old reading looking fresh.
// When the wall clock jumps, the system's uptime tells a sleep from a clock step.
function monotonicMs(): number {
  if (Math.abs(wallOffsetMs() - wallOffset) > JUMP_MS) {
    const slept = bootOffsetMs() - bootOffset;
    if (slept > JUMP_MS) sleptMs += slept;
    wallOffset = wallOffsetMs();
    bootOffset = bootOffsetMs();
  }
  return performance.now() + sleptMs;
}

/** Waking the process costs more than most periodic checks do, so those of whole seconds share one timer. */
const periodic = new Set<{ ticksLeft: number; ticks: number; run: () => void }>();
let ticker: NodeJS.Timeout | undefined;

function tick(): void {
  for (const task of periodic) {
    if (--task.ticksLeft > 0) continue;
    task.ticksLeft = task.ticks;
    // Apart from the others, so that one which throws stops none of them.
    queueMicrotask(() => periodic.has(task) && task.run());
  }
}

function everyTicks(ticks: number, run: () => void): Cancel {
  // A tick is already under way, and the first run must not come early.
  const task = { ticksLeft: ticker ? ticks + 1 : ticks, ticks, run };
  periodic.add(task);
  ticker ??= setInterval(tick, TICK_MS);
  return () => {
    periodic.delete(task);
    if (periodic.size > 0) return;
    clearInterval(ticker);
    ticker = undefined;
  };
}

export const systemClock: Clock = {
  nowMs: () => Date.now(),
  monotonicMs,
  after(delayMs, run) {
    const timer = setTimeout(run, delayMs);
    return () => clearTimeout(timer);
  },
  every(periodMs, run) {
    if (periodMs % TICK_MS === 0) return everyTicks(periodMs / TICK_MS, run);
    const timer = setInterval(run, periodMs);
    return () => clearInterval(timer);
  },
};
