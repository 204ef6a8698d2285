import type { Handlers } from '../../app/commands/define';
import type { importCommands } from '../../app/commands/import';
import { messageOf } from '../../app/common/errors';
import { setupForLog, type ImportOptions, type LogMonitor } from '../../app/import/options';
import type { ImportRun } from '../../app/import/summary';
import { complaint } from '../common/complaint';
import { typedJobs } from '../jobs/runner';
import type { StationContext } from '../station/context';
import { Uploads } from '../uploads/uploads';
import { listImports } from './imports-file';
import { importJobs } from './jobs';
import type { ImportRequest } from './run';

const LOOK_EVERY_MS = 5000;

/** The command line imports and undoes in another process, which cannot tell the screens. */
function watchImports(station: StationContext): void {
  let seen = '';
  const complain = complaint('Could not look for new imports', (message) => station.log(message));
  function look(): void {
    const before = seen;
    try {
      seen = listImports(station.archive('site').location)
        .map(({ id }) => id)
        .join();
    } catch (error) {
      complain(error);
    }
    if (seen !== before) station.archiveChanged();
  }
  station.onClose(station.clock.every(LOOK_EVERY_MS, look));
}

export function importHandlers(station: StationContext, uploads: Uploads): Handlers<typeof importCommands> {
  const runJob = typedJobs<typeof importJobs>(station);
  // Even while the simulator runs, a log is real data.
  const location = () => station.archive('site').location;
  let run: ImportRun | null = null;
  let cancellation = new AbortController();
  let ended = Promise.resolve();

  function requestFor(input: { upload: string; options: ImportOptions; monitor: LogMonitor }): ImportRequest {
    const { name: file, path } = uploads.file(input.upload);
    const made = setupForLog(station.settings(), input.monitor);
    return { location: location(), path, file, options: input.options, ...made, nowMs: station.clock.nowMs() };
  }

  function checkIdle(): void {
    if (run?.status === 'running') throw new Error(`${run.file} is still being imported: wait, or cancel it.`);
  }

  async function follow(request: ImportRequest): Promise<void> {
    const { file } = request;
    const { signal } = (cancellation = new AbortController());
    const report = (progress: number) => void (run = { file, status: 'running', progress });
    report(0);
    try {
      run = { file, status: 'done', summary: await runJob('importLog', request, { signal, progress: report }) };
      station.archiveChanged();
    } catch (error) {
      run = signal.aborted ? { file, status: 'cancelled' } : { file, status: 'failed', error: messageOf(error) };
    }
  }

  function cancelImport(): Promise<void> {
    cancellation.abort();
    return ended;
  }

  station.onClose(cancelImport);
  watchImports(station);

  return {
    previewImport: (input) => runJob('previewImport', requestFor(input)),
    startImport: (input) => {
      checkIdle();
      ended = follow(requestFor(input));
    },
    importRun: () => run,
    cancelImport,
    listImports: () => listImports(location()),
    undoImport: async ({ id }) => {
      checkIdle();
      await runJob('undoImport', { location: location(), id });
      station.archiveChanged();
    },
  };
}
