import type { Handlers } from '../../../app/commands/define';
import type { importCommands } from '../../../app/commands/import';
import { messageOf } from '../../../app/errors';
import { setupForLog, type ImportOptions, type LogMonitor } from '../../../app/import/options';
import type { ImportRun } from '../../../app/import/summary';
import { listImports } from '../../archive/import/imports-file';
import type { ImportRequest } from '../../archive/import/run';
import type { StationContext } from '../context';
import { uploadsOf } from '../uploads';

const LOOK_EVERY_MS = 5000;

/** The command line imports and undoes in another process, which cannot tell the screens. */
function watchImports(station: StationContext): void {
  let seen = '';
  function look(): void {
    const before = seen;
    try {
      seen = listImports(station.archive('site').location)
        .map(({ id }) => id)
        .join();
    } catch {
      // The file is busy or damaged; whatever reads it for a screen says so.
    }
    if (seen !== before) station.archiveChanged();
  }
  station.onClose(station.clock.every(LOOK_EVERY_MS, look));
}

export function importHandlers(station: StationContext): Handlers<typeof importCommands> {
  const uploads = uploadsOf(station);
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
      run = { file, status: 'done', summary: await station.runJob('importLog', request, { signal, progress: report }) };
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
    beginUpload: async ({ name, sizeBytes }) => ({ id: await uploads.begin(name, sizeBytes) }),
    appendUpload: ({ id, offsetBytes, base64 }) => uploads.append(id, offsetBytes, Buffer.from(base64, 'base64')),
    discardUpload: ({ id }) => uploads.discard(id),
    previewImport: (input) => station.runJob('previewImport', requestFor(input)),
    startImport: (input) => {
      checkIdle();
      ended = follow(requestFor(input));
    },
    importRun: () => run,
    cancelImport,
    listImports: () => listImports(location()),
    undoImport: async ({ id }) => {
      checkIdle();
      await station.runJob('undoImport', { location: location(), id });
      station.archiveChanged();
    },
  };
}
