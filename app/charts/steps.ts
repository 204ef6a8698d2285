import type { Span } from '../common/clock';

/** A value stands until the next, so every line is drawn as steps. `min` and `max` differ from it for a mean. */
export interface Step extends Span {
  value: number;
  min: number;
  max: number;
}

/** The unbroken parts of a line. Where one step does not reach the next, there is a gap. */
export function runsOf(steps: Step[]): Step[][] {
  const runs: Step[][] = [];
  steps.forEach((step, index) => {
    if (steps[index - 1]?.toMs === step.fromMs) runs.at(-1)?.push(step);
    else runs.push([step]);
  });
  return runs;
}

/** The step that stands at a time, or else the nearest within `reachMs`. Null in a gap. */
export function stepAt(steps: Step[], timeMs: number, reachMs: number): Step | null {
  const distanceMs = ({ fromMs, toMs }: Step) => Math.max(fromMs - timeMs, timeMs - toMs, 0);
  let best: Step | null = null;
  for (const step of steps) if (distanceMs(step) <= (best ? distanceMs(best) : reachMs)) best = step;
  return best;
}
