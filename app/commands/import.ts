import * as z from 'zod';
import { UPLOAD_CHUNK_BYTES } from '../import/limits';
import { importOptions, logMonitor } from '../import/options';
import type { ImportPreview, ImportRun, ImportSummary } from '../import/summary';
import { command, nothing } from './define';

export const uploadId = z.uuid();

const logRequest = z.strictObject({
  upload: uploadId,
  options: importOptions.default({}),
  monitor: logMonitor.default({}),
});

export const importCommands = {
  beginUpload: command(
    'operate',
    z.strictObject({ name: z.string().min(1).max(255), sizeBytes: z.int().min(0) }),
  ).returns<{ id: string }>(),
  appendUpload: command(
    'operate',
    z.strictObject({
      id: uploadId,
      offsetBytes: z.int().min(0),
      base64: z.base64().max(Math.ceil(UPLOAD_CHUNK_BYTES / 3) * 4),
    }),
  ).returns(),
  discardUpload: command('operate', z.strictObject({ id: uploadId })).returns(),
  previewImport: command('operate', logRequest).returns<ImportPreview>(),
  /** Returns at once; `importRun` tells how it goes. */
  startImport: command('operate', logRequest).returns(),
  /** The running import, or else the last since the station started. */
  importRun: command('operate', nothing).returns<ImportRun | null>(),
  cancelImport: command('operate', nothing).returns(),
  listImports: command('operate', nothing).returns<ImportSummary[]>(),
  undoImport: command('operate', z.strictObject({ id: z.int().min(1) })).returns(),
};
