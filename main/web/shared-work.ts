// Bounds the work that screens on the network can ask of the station.
import { setTimeout as pause } from 'node:timers/promises';
import type { Reply } from '../../app/commands/contract';
import { DAY_MS, type Span } from '../../app/common/clock';
import { isSharedCommand, type SharedCommand } from '../../app/sharing/replies';
import { oneAtATime, type Queue } from '../common/queue';

const LONGEST_SUMMARY_DAYS = 31;
const BUSY = 'The station is busy with other screens. Try again in a moment.';

export type Schedule = (name: string, input: unknown, run: () => Promise<Reply>) => Promise<Reply>;

/** Resting for three times as long as it worked gives a queue a quarter of a core. */
const restingQueue = (mostWaiting: number, longestRestMs: number): Queue =>
  oneAtATime(mostWaiting, BUSY, (tookMs) => pause(Math.min(3 * tookMs, longestRestMs), undefined, { ref: false }));

function isTooLong(input: unknown): boolean {
  const span = (input as { span?: Span } | null)?.span;
  return !!span && span.toMs - span.fromMs > LONGEST_SUMMARY_DAYS * DAY_MS;
}

/** Each kind of work has its own queue, so that a new screen never waits behind another's charts or statistics. */
export function sharedSchedule(): Schedule {
  const quick = restingQueue(400, 20);
  const queues: Record<SharedCommand, Queue> = {
    sharedSession: quick,
    archiveExtent: quick,
    history: restingQueue(40, 500),
    nightSetups: restingQueue(40, 500),
    scan: restingQueue(8, 3000),
    stretchSummary: restingQueue(4, 3000),
  };
  return async (name, input, run) => {
    if (name === 'stretchSummary' && isTooLong(input)) {
      return {
        reason: 'invalid',
        error: `A read-only screen gets statistics for at most ${LONGEST_SUMMARY_DAYS} days`,
      };
    }
    return (isSharedCommand(name) ? queues[name] : quick)(run);
  };
}
