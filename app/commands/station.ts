import * as z from 'zod';
import { EXAMPLE_NAMES } from '../settings/examples';
import type { Settings } from '../settings/settings';
import { command, nothing } from './define';

export const LONGEST_SHELF_S = 12 * 3600;

const id = z.string().max(200);
const sections = z.record(z.string(), z.unknown());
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
  /** Replaces each section that is given. With `base`, the sections as they were read, it changes only what differs. */
  changeSettings: command('operate', z.strictObject({ change: sections, base: sections.optional() })).returns(),
  /** Vouches for example values as the site's own. */
  confirmExamples: command('operate', z.strictObject({ names: z.array(z.enum(EXAMPLE_NAMES)).max(20) })).returns(),
  selectTarget: command('operate', z.strictObject({ name: id.nullable() })).returns(),
  changeBand: command(
    'operate',
    z.strictObject({ name: id, fluxJy: jansky.nullable().optional(), nefdJy: jansky.optional() }),
  ).returns(),
  acknowledge: command('operate', z.strictObject({ ids: z.array(id).max(100) })).returns(),
  shelve: command('operate', z.strictObject({ id, seconds: z.number().min(1).max(LONGEST_SHELF_S) })).returns(),
  unshelve: command('operate', z.strictObject({ id })).returns(),
  chooseFolder: command('operate', nothing).returns<string | null>(),
  setCompact: command('operate', z.strictObject({ compact: z.boolean() })).returns(),
};
