import type { Handlers } from '../../../app/commands/define';
import type { studyCommands } from '../../../app/commands/study';
import type { StationContext } from '../context';

export const studyHandlers: (station: StationContext) => Handlers<typeof studyCommands> = () => ({});
