// The one file that knows every feature. The station knows none of them.
import { existsSync } from 'node:fs';
import { messageOf } from '../app/common/errors';
import { resolvePaths, type PathOptions } from './common/paths';
import { systemClock } from './common/system-clock';
import { historyHandlers } from './history/commands';
import { importHandlers } from './import/commands';
import { instrumentHandlers } from './instrument-setup/commands';
import { threadedJobs } from './jobs/runner';
import { startNightLog } from './night-log/automatic';
import { nightLogHandlers } from './night-log/commands';
import { scanHandlers } from './scan/commands';
import { stationHandlers } from './station/commands';
import type { Desktop } from './station/context';
import { dispatcher, type Dispatch } from './station/dispatch';
import type { RunningStation } from './station/running';
import { Station } from './station/station';
import { studyHandlers } from './studies/commands';
import { targetHandlers } from './targets/commands';
import { followTargetsInFile } from './targets/follow-file';
import { telescopeHandlers } from './telescope/commands';
import { uploadHandlers } from './uploads/commands';
import { Uploads } from './uploads/uploads';
import { PAGES_DIR } from './web/pages';
import { followSharing } from './web/sharing';

export interface LaunchOptions extends PathOptions {
  port?: number;
  demo?: boolean;
}

/** Gives a station the commands of every feature. */
export function dispatchFor(station: Station): Dispatch {
  const uploads = new Uploads(station);
  const dispatch = dispatcher({
    ...stationHandlers(station),
    ...historyHandlers(station),
    ...instrumentHandlers(station),
    ...uploadHandlers(uploads),
    ...importHandlers(station, uploads),
    ...nightLogHandlers(station),
    ...scanHandlers(station),
    ...studyHandlers(station, uploads),
    ...telescopeHandlers(station),
    ...targetHandlers(station, uploads),
  });
  return async (name, input, access) => {
    const before = station.settings();
    const reply = await dispatch(name, input, access);
    // A change is in force at once, but whoever made it hears back only when the file has it.
    if (access === 'operate' && station.settings() !== before) await station.settingsSaved();
    return reply;
  };
}

/** Starts the station as `serve` and the desktop app both run it. */
export function launch(options: LaunchOptions, desktop?: Desktop): RunningStation {
  const runJob = threadedJobs();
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
  const running = { station, dispatch: dispatchFor(station), pagesDir: PAGES_DIR };
  followSharing(running);
  startNightLog(station);
  followTargetsInFile(station);
  return running;
}
