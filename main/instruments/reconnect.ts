import type { Frame } from '../../app/instruments/frame';
import { pollEveryS } from '../../app/instruments/settings';
import type { Trouble } from '../../app/instruments/status';
import { BriefService } from './brief-service';
import { converse, pause, type ConversationOptions } from './conversation';
import { createDriver } from './drivers';
import type { DriverMemory } from './drivers/driver';
import { ClosedByPeer } from './links/link';
import { troubleOf } from './links/trouble';

const RETRY_MS = 1000;
/** Some devices restart when their port is opened, and need this long to find their voice. */
const LEAST_SILENCE_MS = 5000;
const MOST_DOUBLINGS = 3;

export interface ReconnectOptions extends ConversationOptions {
  /** A link that is silent for this long may be dead without saying so, and is opened afresh. */
  silenceMs: () => number;
  onDown: (trouble: Trouble) => void;
}

/** Keeps one link, and never two, open until `signal` is aborted. Resolves once the port is free. */
export async function stayConnected(options: ReconnectOptions, signal: AbortSignal): Promise<void> {
  const { clock, settings, role } = options;
  const memory: DriverMemory = {};
  const service = new BriefService();
  const onFrame = (frame: Frame) => {
    service.heardFrame(frame);
    options.onFrame(frame);
  };
  const readWholeLine = (line: string) => {
    const live = { memory, isSocket: false, reopen() {} };
    options.onUp?.();
    createDriver({ protocol: settings, role, send() {}, live })
      .push(Buffer.from(line, 'latin1'))
      .forEach(onFrame);
  };
  let silentOpenings = 0;
  while (!signal.aborted) {
    const attempt = new AbortController();
    const giveUp = () => attempt.abort();
    let heardAtMs = clock.monotonicMs();
    const watch = () => {
      const limitMs = Math.max(options.silenceMs(), LEAST_SILENCE_MS) * 2 ** Math.min(silentOpenings, MOST_DOUBLINGS);
      const leftMs = heardAtMs + limitMs - clock.monotonicMs();
      if (leftMs > 0) return void (stopWatching = clock.after(Math.min(leftMs, LEAST_SILENCE_MS), watch));
      silentOpenings += 1;
      giveUp();
    };
    let stopWatching = clock.after(LEAST_SILENCE_MS, watch);
    const onBytes = (bytes: Buffer, isFlooded: boolean) => {
      [heardAtMs, silentOpenings] = [clock.monotonicMs(), 0];
      service.heardBytes(bytes);
      options.onBytes?.(bytes, isFlooded);
    };
    signal.addEventListener('abort', giveUp);
    let waitMs = RETRY_MS;
    service.opening(heardAtMs);
    try {
      await converse({ ...options, onBytes, onFrame }, memory, attempt);
    } catch (error) {
      const unread = error instanceof ClosedByPeer ? service.closed(clock.monotonicMs()) : null;
      if (unread === null) options.onDown(troubleOf(error, settings.port));
      else {
        readWholeLine(unread);
        waitMs = Math.max(RETRY_MS, pollEveryS(settings) * 1000);
      }
    }
    signal.removeEventListener('abort', giveUp);
    stopWatching();
    await pause(clock, waitMs, signal);
  }
}
