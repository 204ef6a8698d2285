import type { Cancel, Clock } from '../../app/common/clock';
import { isNetworkPort } from '../../app/instruments/address';
import { quantitiesIn, without, type Frame } from '../../app/instruments/frame';
import { pollEveryS, portSettingsOf, type InstrumentSettings } from '../../app/instruments/settings';
import type { InstrumentRole } from '../../app/quantities/roles';
import { oneAtATime } from '../common/queue';
import { watchForBacklog } from './backlog';
import { createDriver } from './drivers';
import type { Driver, DriverMemory } from './drivers/driver';
import type { Link, OpenLink } from './links/link';
import { Throttle } from './throttle';

const FLOOD_REST_MS = 20;
const MOST_QUEUED = 8;
const LONGEST_PAUSE_IN_A_NUMBER_MS = 3000;
const REST_MS = 1000;
const QUEUED = 'It waited in a queue while the station was paused, so its age is not known';
const SERVER_BUSY = /already in use/i;

export interface ConversationOptions {
  clock: Clock;
  role: InstrumentRole;
  settings: InstrumentSettings;
  openLink: OpenLink;
  /** Nothing is sent that would change the device. */
  onlyReads?: boolean;
  /** The link is open and has stayed so for a moment. Comes before the first reading. */
  onUp?: () => void;
  onBytes?: (bytes: Buffer, isFlooded: boolean) => void;
  onFrame: (frame: Frame) => void;
}

/** Waits, but no longer than until `signal` is aborted. */
export function pause(clock: Clock, delayMs: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const end = () => {
      cancel();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const cancel = clock.after(delayMs, end);
    signal.addEventListener('abort', end);
  });
}

/** Runs a driver over one link. Resolves when aborted and rejects when the link fails; either way the port is free. */
export async function converse(
  options: ConversationOptions,
  memory: DriverMemory,
  ending: AbortController,
): Promise<void> {
  const { signal } = ending;
  if (signal.aborted) return;
  const { settings, openLink } = options;
  const timers: Cancel[] = [];
  let link: Link | undefined;
  let closing: Promise<void> | undefined;
  const close = () => {
    for (const cancel of timers) cancel();
    closing ??= link?.close();
  };
  signal.addEventListener('abort', close);
  try {
    link = await openLink(settings.port, portSettingsOf(settings), signal);
    const live = { memory, isSocket: isNetworkPort(settings.port), reopen: () => ending.abort() };
    const { role, onlyReads } = options;
    const driver = createDriver({ protocol: settings, role, send: sender(link), onlyReads, live });
    if (!signal.aborted) await exchange(link, driver, options, timers, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    signal.removeEventListener('abort', close);
    close();
    await closing;
  }
}

async function exchange(
  link: Link,
  driver: Driver,
  options: ConversationOptions,
  timers: Cancel[],
  signal: AbortSignal,
) {
  const { clock, settings } = options;
  const throttle = new Throttle();
  const backlog = watchForBacklog(clock);
  timers.push(backlog.stop);
  let isSettled = false;
  let isUp = false;
  let opening = '';
  let midNumberSinceMs = Infinity;
  let heardAtMs = Infinity;
  const announce = () => {
    if (!isUp) options.onUp?.();
    isUp = true;
  };
  const settle = () => {
    isSettled = true;
    announce();
    driver.poll();
    timers.push(clock.every(pollEveryS(settings) * 1000, () => driver.poll()));
  };
  // The second timer lets bytes that came while the process was busy be read first, so that they count as early.
  if (link.settleMs > 0) timers.push(clock.after(link.settleMs, () => timers.push(clock.after(1, settle))));
  else isSettled = true;

  while (!signal.aborted) {
    const bytes = await link.read();
    if (signal.aborted) return;
    if (!isSettled && opening === '') driver.cut();
    // A device server that has a client already says so as if it were data.
    if (opening.length < 100) {
      opening += bytes.toString('latin1', 0, 100);
      if (SERVER_BUSY.test(opening)) throw new Error('Port already in use');
    }
    const nowMs = clock.monotonicMs();
    const isBacklog = backlog.isBacklog();
    if (nowMs - heardAtMs >= REST_MS && !isBacklog) driver.rest?.();
    heardAtMs = nowMs;
    // A device that restarts in mid-number must not have `2.` joined to its next line.
    const isResumed = nowMs - midNumberSinceMs > LONGEST_PAUSE_IN_A_NUMBER_MS;
    if (isResumed && /[\d.]/.test(bytes.toString('latin1', 0, 1))) driver.cut();
    midNumberSinceMs = /[\d.-]/.test(bytes.toString('latin1', bytes.length - 1)) ? nowMs : Infinity;
    const admitted = throttle.admitBytes(bytes.length, nowMs);
    for (const frame of driver.push(bytes.subarray(0, admitted))) {
      if (frame.verdict === 'reading' && !throttle.admitReading(nowMs)) continue;
      if (frame.verdict === 'reading') announce();
      options.onFrame(
        isBacklog ? without({ ...frame, pointing: undefined }, quantitiesIn(frame), QUEUED, 'held') : frame,
      );
    }
    options.onBytes?.(bytes, throttle.isFlooded(nowMs));
    if (admitted < bytes.length) {
      driver.cut();
      await pause(clock, FLOOD_REST_MS, signal);
    }
  }
}

/** Writes in order. A device that takes nothing in cannot make polls pile up; a lost link shows when it is read. */
export function sender(link: Link): (bytes: Buffer | string) => void {
  const inTurn = oneAtATime(MOST_QUEUED, 'The device is taking nothing in');
  return (bytes) => {
    inTurn(() => link.write(typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes)).catch(() => undefined);
  };
}
