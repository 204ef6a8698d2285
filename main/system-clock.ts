import { uptime } from 'node:os';
import type { Clock } from '../app/clock';

const JUMP_MS = 2000;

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

export const systemClock: Clock = {
  nowMs: () => Date.now(),
  monotonicMs,
  after(delayMs, run) {
    const timer = setTimeout(run, delayMs);
    return () => clearTimeout(timer);
  },
  every(periodMs, run) {
    const timer = setInterval(run, periodMs);
    return () => clearInterval(timer);
  },
};
