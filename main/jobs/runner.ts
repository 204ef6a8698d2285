import { Worker } from 'node:worker_threads';
import type { JobControl } from './job';
import type { jobs } from './registry';

type Jobs = typeof jobs;

export type RunJob = <Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  control?: Partial<JobControl>,
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

export type WorkerMessage = { progress: number } | { result: unknown } | { error: string };

/** Gives each job a thread of its own, so that none holds up acquisition and its memory goes when it ends. */
export function threadedJobs(workerFile: string): RunJob {
  return (name, input, { signal, progress } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const worker = new Worker(workerFile, { workerData: { name, input } });
      const cancel = () => worker.postMessage('cancel');
      signal?.addEventListener('abort', cancel);
      worker.on('message', (message: WorkerMessage) => {
        if ('progress' in message) progress?.(message.progress);
        else if ('error' in message) reject(new Error(message.error));
        else resolve(message.result as never);
      });
      worker.on('error', reject);
      worker.on('exit', () => {
        signal?.removeEventListener('abort', cancel);
        reject(new Error(`The ${String(name)} job stopped without a result`));
      });
    });
}
