import * as z from 'zod';
import { DAY_MS, type Span } from '../clock';
import type { History } from '../history/history';
import type { Recording } from '../replay/recording';
import type { Settings } from '../settings';
import { archiveSource, command, nothing, span } from './define';

export const LONGEST_SHELF_S = 12 * 3600;

const id = z.string().max(200);
const jansky = z.number().positive();

export interface Session {
  settings: Settings;
  version: string;
  desktop: boolean;
  /** Null on a read-only screen, whose settings also lack ports and folders. */
  paths: { dataDir: string; settingsFile: string } | null;
}

export const stationCommands = {
  sharedSession: command('read', nothing).returns<Session>(),
  session: command('operate', nothing).returns<Session>(),
  /** Replaces each top-level section that is given. */
  changeSettings: command('operate', z.strictObject({ change: z.record(z.string(), z.unknown()) })).returns(),
  selectTarget: command('operate', z.strictObject({ name: id.nullable() })).returns(),
  changeBand: command(
    'operate',
    z.strictObject({ name: id, fluxJy: jansky.nullable().optional(), nefdJy: jansky.optional() }),
  ).returns(),
  acknowledge: command('operate', z.strictObject({ ids: z.array(id).max(100) })).returns(),
  shelve: command('operate', z.strictObject({ id, seconds: z.number().min(1).max(LONGEST_SHELF_S) })).returns(),
  unshelve: command('operate', z.strictObject({ id })).returns(),
  history: command('read', z.strictObject({ span, source: archiveSource })).returns<History>(),
  archiveExtent: command('read', z.strictObject({ source: archiveSource })).returns<Span | null>(),
  recording: command(
    'operate',
    z.strictObject({
      span: span.refine(({ fromMs, toMs }) => toMs - fromMs <= 1.1 * DAY_MS, 'a replay is at most one day long'),
      source: archiveSource,
    }),
  ).returns<Recording>(),
  /** Returns the backup's folder. */
  backUp: command('operate', z.strictObject({ folder: z.string().min(1).max(4000) })).returns<string>(),
  chooseFolder: command('operate', nothing).returns<string | null>(),
  setCompact: command('operate', z.strictObject({ compact: z.boolean() })).returns(),
};
