import type { Handlers } from '../../app/commands/define';
import { uploadCommands } from '../../app/commands/upload';
import { Uploads } from './uploads';

export const uploadHandlers = (uploads: Uploads): Handlers<typeof uploadCommands> => ({
  beginUpload: async ({ name, sizeBytes }) => ({ id: await uploads.begin(name, sizeBytes) }),
  appendUpload: ({ id, offsetBytes, base64 }) => uploads.append(id, offsetBytes, Buffer.from(base64, 'base64')),
  discardUpload: ({ id }) => uploads.discard(id),
});
