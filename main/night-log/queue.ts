/** Runs tasks one after another, since each takes a thread and tens of megabytes. Past `mostWaiting` it refuses. */
export function oneAtATime(
  mostWaiting: number,
  refusal: string,
): <Result>(task: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  return (task) => {
    if (waiting >= mostWaiting) return Promise.reject(new Error(refusal));
    waiting++;
    const result = last.then(task).finally(() => waiting--);
    last = result.catch(() => undefined);
    return result;
  };
}
