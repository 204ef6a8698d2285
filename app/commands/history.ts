import * as z from 'zod';
import { DAY_MS, type Span } from '../common/clock';
import type { Flag } from '../history/flag';
import type { History } from '../history/history';
import { ROLES } from '../quantities/roles';
import type { Recording } from '../replay/recording';
import { archiveSource, command, span } from './define';

export const MAX_REASON_LENGTH = 200;

export const historyCommands = {
  history: command('read', z.strictObject({ span, source: archiveSource })).returns<History>(),
  archiveExtent: command('read', z.strictObject({ source: archiveSource })).returns<Span | null>(),
  recording: command(
    'operate',
    z.strictObject({
      // A change of the site or hours can put two nights under one date.
      span: span.refine(({ fromMs, toMs }) => toMs - fromMs <= 3 * DAY_MS, 'a replay is at most three days long'),
      source: archiveSource,
    }),
  ).returns<Recording>(),
  /** Takes a span out of the statistics. Without `roles`, for every instrument. */
  flagSpan: command(
    'operate',
    z.strictObject({
      span,
      reason: z.string().trim().min(1, 'give a reason').max(MAX_REASON_LENGTH),
      roles: z
        .array(z.enum(ROLES))
        .min(1)
        .max(ROLES.length)
        .default([...ROLES]),
      source: archiveSource,
    }),
  ).returns<Flag>(),
  unflagSpan: command('operate', z.strictObject({ id: z.uuid(), source: archiveSource })).returns(),
  /** Returns the backup's folder. */
  backUp: command('operate', z.strictObject({ folder: z.string().min(1).max(4000) })).returns<string>(),
};
