import * as z from 'zod';
import { UPLOAD_CHUNK_BYTES } from '../import/limits';
import { command } from './define';

export const uploadId = z.uuid();

/** How a screen sends a file to the station. */
export const uploadCommands = {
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
};
