import type { Handlers } from '../../../app/commands/define';
import type { nightLogCommands } from '../../../app/commands/night-log';
import type { StationContext } from '../context';

export const nightLogHandlers: (station: StationContext) => Handlers<typeof nightLogCommands> = () => ({});
