import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../app/errors';
import type { JobControl } from './job';
import { jobs } from './registry';
import type { WorkerMessage } from './runner';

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
