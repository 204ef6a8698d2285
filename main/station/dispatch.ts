import { commands, type CommandName, type Commands, type Reply } from '../../app/commands/contract';
import type { Access, Command, Handlers } from '../../app/commands/define';
import { describeIssues, messageOf } from '../../app/common/errors';
import { isCorruption } from '../archive/database';

export type Dispatch = (name: string, input: unknown, access: Access) => Promise<Reply>;

const DAMAGED =
  'Part of the archive is damaged and cannot be read. Other times may still open; restore it from a backup';

/** The one gate for commands from every screen: known name, enough access, valid input. */
export function dispatcher(handlers: Handlers<Commands>): Dispatch {
  return async (name, input, access) => {
    if (!Object.hasOwn(commands, name)) return { reason: 'unknown', error: `There is no command "${name}"` };
    const command: Command = commands[name as CommandName];
    if (command.access === 'operate' && access !== 'operate') {
      const error = 'This screen is read-only. To operate, open the address with the token that the station printed.';
      return { reason: 'forbidden', error };
    }
    const parsed = command.input.safeParse(input);
    if (!parsed.success) return { reason: 'invalid', error: describeIssues(parsed.error) };
    try {
      const handler = handlers[name as CommandName] as (input: unknown) => unknown;
      return { result: (await handler(parsed.data)) ?? null };
    } catch (error) {
      return { reason: 'failed', error: isCorruption(error) ? DAMAGED : messageOf(error) };
    }
  };
}
