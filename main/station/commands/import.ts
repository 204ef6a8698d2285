import type { Handlers } from '../../../app/commands/define';
import type { importCommands } from '../../../app/commands/import';
import type { StationContext } from '../context';

export const importHandlers: (station: StationContext) => Handlers<typeof importCommands> = () => ({});
