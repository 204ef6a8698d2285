import { latenessCheck } from './lateness';

const RECONNECT_MS = 2000;
export const SILENCE_MS = 8000;

/** Gives `listener` the JSON of each state that the station sends to `url`, and reconnects for ever. */
export function followStateEvents(url: string, listener: (json: string) => void): void {
  let timer: number;
  // EventSource gives up after a refusal, and never notices a connection that has gone half-open.
  const open = () => {
    const source = new EventSource(url);
    const reopenIn = (delayMs: number) => {
      clearTimeout(timer);
      timer = setTimeout(() => (source.close(), open()), delayMs);
    };
    const isLate = latenessCheck();
    reopenIn(SILENCE_MS);
    source.onerror = () => reopenIn(RECONNECT_MS);
    source.onmessage = (event: MessageEvent<string>) => {
      // Old states must not pass for live ones. A new connection starts from the present.
      if (isLate(Number(event.lastEventId), performance.now())) return (source.close(), reopenIn(0));
      reopenIn(SILENCE_MS);
      listener(event.data);
    };
  };
  open();
}
