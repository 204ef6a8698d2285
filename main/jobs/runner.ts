import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { JobControl } from './job';

export type RunJob = (name: string, input: unknown, control?: Partial<JobControl>) => Promise<unknown>;

/** Slow work by name. Inputs and results cross threads, so they are plain data. */
export type Jobs = Record<string, (input: never, control: JobControl) => unknown>;

/** A feature's way to run its own jobs, with their types. */
export const typedJobs = <Own extends Jobs>({ runJob }: { runJob: RunJob }) =>
  runJob as <Name extends keyof Own & string>(
    name: Name,
    input: Parameters<Own[Name]>[0],
    control?: Partial<JobControl>,
  ) => Promise<Awaited<ReturnType<Own[Name]>>>;

export type WorkerMessage = { progress: number } | { result: unknown } | { error: string };

const threads = new Set<Worker>();

/** Call this before exiting. Node's exit waits for each thread, and can deadlock with one that is still there. */
export async function endJobThreads(): Promise<void> {
  while (threads.size > 0) await Promise.all([...threads].map((thread) => thread.terminate()));
}

/** Gives each job a thread of its own, so that none holds up acquisition and its memory goes when it ends. */
export function threadedJobs(workerFile = join(__dirname, 'worker.cjs')): RunJob {
  return (name, input, { signal, progress } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const worker = new Worker(workerFile, { workerData: { name, input } });
      threads.add(worker);
      const cancel = () => worker.postMessage('cancel');
      signal?.addEventListener('abort', cancel);
      worker.on('message', (message: WorkerMessage) => {
        if ('progress' in message) progress?.(message.progress);
        else if ('error' in message) reject(new Error(message.error));
        else resolve(message.result);
      });
      worker.on('error', reject);
      worker.on('exit', () => {
        threads.delete(worker);
        signal?.removeEventListener('abort', cancel);
        reject(new Error(`The ${name} job stopped without a result`));
      });
    });
}
