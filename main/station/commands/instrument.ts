import type { Handlers } from '../../../app/commands/define';
import type { instrumentCommands } from '../../../app/commands/instrument';
import type { StationContext } from '../context';

export const instrumentHandlers: (station: StationContext) => Handlers<typeof instrumentCommands> = () => ({});
