import { MOST_LATE_MS } from './lateness';
import { followStateEvents, SILENCE_MS } from './state-events';
import type { StateDelivery, StateRequest } from './state-worker';

/**
 * A browser allows six connections to a host, so a stream for each tab would leave none for commands. The tabs share
 * one through a worker. A browser that has no shared workers, or forbids them, falls back to a stream for each tab.
 */
export function followSharedStates(listener: (json: string) => void): void {
  const url = new URL('api/events', location.href).href;
  let timer: number | undefined;

  const followAlone = () => {
    clearTimeout(timer);
    followStateEvents(url, listener);
  };
  const join = () => {
    const worker = new SharedWorker(new URL('./state-worker.ts', import.meta.url));
    const ask = (after: number) => {
      worker.port.postMessage({ url, after } satisfies StateRequest);
      clearTimeout(timer);
      // A worker that has died says nothing. Joining again starts a new one.
      timer = setTimeout(() => (worker.port.close(), join()), SILENCE_MS);
    };
    worker.onerror = () => (worker.port.close(), followAlone());
    worker.port.onmessage = ({ data }: MessageEvent<StateDelivery>) => {
      ask(data.count);
      if (Math.abs(Date.now() - data.arrivedMs) <= MOST_LATE_MS) listener(data.json);
    };
    ask(0);
  };
  try {
    join();
  } catch {
    followAlone();
  }
}
