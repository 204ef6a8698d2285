import type { CommandName, Input, Result } from '../../app/commands/contract';
import { transport } from './transport';

/** Sends a command to the station. A failure is thrown, with a message fit for the operator. */
export async function call<Name extends CommandName>(name: Name, input: Input<Name>): Promise<Result<Name>> {
  const reply = await transport.send(name, input);
  if ('error' in reply) throw new Error(reply.error);
  return reply.result as Result<Name>;
}
