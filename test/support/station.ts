import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { threadedJobs } from '../../main/jobs/runner';
import { dispatchFor } from '../../main/launch';
import { Station } from '../../main/station/station';
import { CLI } from './cli';
import { fakeClock } from './fake-clock';
import { scratchDir } from './scratch';

/** A real station in this process, on an injected clock. Its jobs run from the last build. */
export function startStation({ settings = undefined, dataDir = scratchDir(), clock = fakeClock(), ...options } = {}) {
  const settingsFile = options.settingsFile ?? join(dataDir, 'settings.json');
  if (settings) writeFileSync(settingsFile, JSON.stringify(settings));
  const runJob = threadedJobs(join(CLI, '../worker.cjs'));
  const station = new Station({ dataDir, settingsFile, clock, runJob, ...options });
  onTestFinished(() => station.close());
  const dispatch = dispatchFor(station);
  const call = async (name, input = {}) => {
    const reply = await dispatch(name, input, 'operate');
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  };
  return { station, dispatch, call, clock, dataDir, settingsFile };
}
