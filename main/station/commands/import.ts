import type { Handlers } from '../../../app/commands/define';
import type { importCommands } from '../../../app/commands/import';
import type { StationContext } from '../context';
import { uploadsOf } from '../uploads';

export function importHandlers(station: StationContext): Handlers<typeof importCommands> {
  const uploads = uploadsOf(station);
  return {
    beginUpload: async ({ name, sizeBytes }) => ({ id: await uploads.begin(name, sizeBytes) }),
    appendUpload: ({ id, offsetBytes, base64 }) => uploads.append(id, offsetBytes, Buffer.from(base64, 'base64')),
    discardUpload: ({ id }) => uploads.discard(id),
  };
}
