import * as z from 'zod';
import { importOptions, logMonitor } from '../import/options';
import type { ImportPreview, ImportRun, ImportSummary } from '../import/summary';
import { command, nothing } from './define';
import { uploadId } from './upload';

const logRequest = z.strictObject({
  upload: uploadId,
  options: importOptions.default({}),
  monitor: logMonitor.default({}),
});

export const importCommands = {
  previewImport: command('operate', logRequest).returns<ImportPreview>(),
  /** Returns at once; `importRun` tells how it goes. */
  startImport: command('operate', logRequest).returns(),
  /** The running import, or else the last since the station started. */
  importRun: command('operate', nothing).returns<ImportRun | null>(),
  cancelImport: command('operate', nothing).returns(),
  listImports: command('operate', nothing).returns<ImportSummary[]>(),
  undoImport: command('operate', z.strictObject({ id: z.int().min(1) })).returns(),
};
