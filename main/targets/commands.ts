import type { Handlers } from '../../app/commands/define';
import type { targetCommands } from '../../app/commands/targets';
import { addSources } from '../../app/targets/add-sources';
import type { Answers } from '../../app/targets/source-list';
import { typedJobs } from '../jobs/runner';
import type { StationContext } from '../station/context';
import type { Uploads } from '../uploads/uploads';
import type { targetJobs } from './jobs';

export function targetHandlers(station: StationContext, uploads: Uploads): Handlers<typeof targetCommands> {
  const read = (uploadId: string, answers: Answers) =>
    typedJobs<typeof targetJobs>(station)('readSourceList', { ...uploads.file(uploadId), answers });
  return {
    async previewTargets({ uploadId, answers, replace }) {
      const list = await read(uploadId, answers);
      return { ...list, sources: addSources(station.settings(), list.sources, replace).outcomes };
    },
    async importTargets({ uploadId, answers, replace }) {
      const { name } = uploads.file(uploadId);
      const list = await read(uploadId, answers);
      const { change, outcomes } = addSources(station.settings(), list.sources, replace);
      station.changeSettings(change, `Imported targets from ${name}`);
      return { ...list, sources: outcomes };
    },
  };
}
