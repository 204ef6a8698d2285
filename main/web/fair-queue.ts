import { setTimeout as rest } from 'node:timers/promises';

const MOST_WAITING = 40;
const LONGEST_REST_MS = 500;

/** Runs shared screens' commands one at a time, resting between them, so that they get a quarter of a core at most. */
export function fairQueue(): <Result>(run: () => Promise<Result>) => Promise<Result> | null {
  let tail: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  return (run) => {
    if (waiting >= MOST_WAITING) return null;
    waiting++;
    let startedMs = 0;
    const result = tail.then(() => {
      startedMs = performance.now();
      return run();
    });
    const afterwards = () => {
      waiting--;
      return rest(Math.min(3 * (performance.now() - startedMs), LONGEST_REST_MS));
    };
    tail = result.then(afterwards, afterwards);
    return result;
  };
}
