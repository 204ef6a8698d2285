import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../app/errors';
import { threadedJobs } from './jobs/runner';
import { startNightLog } from './night-log/automatic';
import { resolvePaths, type PathOptions } from './paths';
import type { Desktop } from './station/context';
import { dispatcher, type Dispatch } from './station/dispatch';
import { Station } from './station/station';
import { systemClock } from './system-clock';
import { followSharing } from './web/sharing';

export interface LaunchOptions extends PathOptions {
  port?: number;
  demo?: boolean;
}

export interface Console {
  station: Station;
  dispatch: Dispatch;
  /** The folder of the built renderer. */
  pagesDir: string;
}

/** Starts the station as `serve` and the desktop app both run it. */
export function launch(options: LaunchOptions, desktop?: Desktop): Console {
  const runJob = threadedJobs(join(__dirname, 'worker.cjs'));
  const station = new Station({ ...resolvePaths(options), demo: options.demo, clock: systemClock, runJob, desktop });
  // A bug in one corner must not end a night's monitoring, nor pass unseen.
  const survive = (error: unknown) => {
    station.logFault(error);
    const text = `Internal error, written to the diagnostic log: ${messageOf(error)}`;
    if (!reported.has(text)) station.notify(text);
    reported.add(text);
  };
  const reported = new Set<string>();
  process.on('uncaughtException', survive).on('unhandledRejection', survive);
  // A file-size limit must fail the write, as a full disk does, and not end the process.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});
  if (options.settings !== undefined && !existsSync(station.settingsFile)) {
    const warning = `There is no settings file ${station.settingsFile}, so the defaults are in force.`;
    console.error(warning);
    station.notify(warning);
  }
  const running = { station, dispatch: dispatcher(station), pagesDir: join(__dirname, 'renderer') };
  followSharing(running);
  startNightLog(station);
  return running;
}
