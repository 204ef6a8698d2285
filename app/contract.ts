// All that passes between the station and a screen: state one way, commands the other.
import type * as z from 'zod';
import type { ResultOf } from './commands/define';
import { importCommands } from './commands/import';
import { instrumentCommands } from './commands/instrument';
import { nightLogCommands } from './commands/night-log';
import { stationCommands } from './commands/station';
import { studyCommands } from './commands/study';
import type { State } from './state';

export const commands = {
  ...stationCommands,
  ...instrumentCommands,
  ...importCommands,
  ...nightLogCommands,
  ...studyCommands,
};

export type Commands = typeof commands;
export type CommandName = keyof Commands;
export type Input<Name extends CommandName> = z.input<Commands[Name]['input']>;
export type Result<Name extends CommandName> = ResultOf<Commands[Name]>;

export type Reply = { result: unknown } | { error: string; reason: 'unknown' | 'forbidden' | 'invalid' | 'failed' };

/** A screen's end of the line, over IPC or HTTP. */
export interface Transport {
  send(name: string, input: unknown): Promise<Reply>;
  onState(listener: (state: State) => void): void;
}

/** The same in JSON text, as the desktop app's preload offers it. */
export interface DesktopBridge {
  send(name: string, input: string): Promise<string>;
  onState(listener: (state: string) => void): void;
}
