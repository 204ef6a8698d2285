// All that passes between the station and a screen: state one way, commands the other.
import type { State } from '../station/state';
import type { ResultOf } from './define';
import { historyCommands } from './history';
import { importCommands } from './import';
import { instrumentCommands } from './instrument';
import { nightLogCommands } from './night-log';
import { scanCommands } from './scan';
import { stationCommands } from './station';
import { studyCommands } from './study';
import { targetCommands } from './targets';
import { telescopeCommands } from './telescope';
import { uploadCommands } from './upload';
import type * as z from 'zod';

export const commands = {
  ...stationCommands,
  ...historyCommands,
  ...instrumentCommands,
  ...uploadCommands,
  ...importCommands,
  ...nightLogCommands,
  ...scanCommands,
  ...studyCommands,
  ...targetCommands,
  ...telescopeCommands,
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
