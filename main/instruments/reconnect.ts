import type { Trouble } from '../../app/instruments/health';
import { converse, pause, type ConversationOptions } from './conversation';
import { troubleOf } from './links/trouble';

const RETRY_MS = 1000;
/** Some devices restart when their port is opened, and need this long to find their voice. */
const LEAST_SILENCE_MS = 5000;
const MOST_DOUBLINGS = 3;

export interface ReconnectOptions extends ConversationOptions {
  /** A link that is silent for this long may be dead without saying so, and is opened afresh. */
  silenceMs: number;
  onDown: (trouble: Trouble) => void;
}

/** Keeps one link, and never two, open until `signal` is aborted. Resolves once the port is free. */
export async function stayConnected(options: ReconnectOptions, signal: AbortSignal): Promise<void> {
  const { clock, settings } = options;
  let silentOpenings = 0;
  while (!signal.aborted) {
    const attempt = new AbortController();
    const giveUp = () => attempt.abort();
    let heardAtMs = clock.monotonicMs();
    const watch = () => {
      const limitMs = Math.max(options.silenceMs, LEAST_SILENCE_MS) * 2 ** Math.min(silentOpenings, MOST_DOUBLINGS);
      const leftMs = heardAtMs + limitMs - clock.monotonicMs();
      if (leftMs > 0) return void (stopWatching = clock.after(Math.min(leftMs, LEAST_SILENCE_MS), watch));
      silentOpenings += 1;
      giveUp();
    };
    let stopWatching = clock.after(LEAST_SILENCE_MS, watch);
    const onBytes = (bytes: Buffer, isFlooded: boolean) => {
      [heardAtMs, silentOpenings] = [clock.monotonicMs(), 0];
      options.onBytes?.(bytes, isFlooded);
    };
    signal.addEventListener('abort', giveUp);
    try {
      await converse({ ...options, onBytes }, attempt.signal);
    } catch (error) {
      options.onDown(troubleOf(error, settings.port));
    }
    signal.removeEventListener('abort', giveUp);
    stopWatching();
    await pause(clock, RETRY_MS, signal);
  }
}
