export class QueueFullError extends Error {}

export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs tasks one after another, and refuses any past `mostWaiting`. `rest` may hold up the next one. */
export function oneAtATime(mostWaiting: number, refusal: string, rest?: (tookMs: number) => Promise<void>): Queue {
  let last: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  return (task) => {
    if (waiting >= mostWaiting) return Promise.reject(new QueueFullError(refusal));
    waiting++;
    let startedMs = 0;
    const result = last.then(() => ((startedMs = performance.now()), task())).finally(() => waiting--);
    last = result.catch(() => undefined).then(() => rest?.(performance.now() - startedMs));
    return result;
  };
}
