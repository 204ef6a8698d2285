// The thread that one job runs in.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../app/common/errors';
import { archiveJobs } from './archive/jobs';
import { historyJobs } from './history/jobs';
import { importJobs } from './import/jobs';
import type { JobControl } from './jobs/job';
import type { WorkerMessage } from './jobs/runner';
import { nightLogJobs } from './night-log/jobs';
import { scanJobs } from './scan/jobs';
import { studyJobs } from './studies/jobs';
import { targetJobs } from './targets/jobs';

const jobs = {
  ...archiveJobs,
  ...historyJobs,
  ...importJobs,
  ...nightLogJobs,
  ...scanJobs,
  ...studyJobs,
  ...targetJobs,
};
const { name, input } = workerData as { name: keyof typeof jobs; input: unknown };
const send = (message: WorkerMessage) => parentPort?.postMessage(message);
const cancellation = new AbortController();
parentPort?.on('message', () => cancellation.abort(new Error('Cancelled')));

async function run(): Promise<void> {
  const job = jobs[name] as (input: unknown, control: JobControl) => unknown;
  try {
    send({ result: await job(input, { signal: cancellation.signal, progress: (progress) => send({ progress }) }) });
  } catch (error) {
    send({ error: messageOf(error) });
  }
  parentPort?.close();
}

void run();
