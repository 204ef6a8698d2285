import { InvalidArgumentError, Option, type Command } from 'commander';

export const dataOption = (): Option => new Option('--data <dir>', 'the data folder (default: one for this user)');

export const settingsOption = (): Option =>
  new Option('--settings <file>', 'the settings file (default: settings.json in the data folder)');

function numberParser(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export const positiveNumber = numberParser('a number above 0', (value) => value > 0);
export const nonNegativeNumber = numberParser('a number of 0 or more', (value) => value >= 0);
export const portNumber = numberParser(
  'a port from 0 to 65535',
  (value) => Number.isInteger(value) && value >= 0 && value <= 65_535,
);

/** The options that `serve` and the desktop app share. */
export function addStationOptions(command: Command): Command {
  return command
    .addOption(settingsOption())
    .addOption(dataOption())
    .option('--port <n>', 'serve the console on this port of 127.0.0.1 (0 picks a free one)', portNumber)
    .option('--demo', 'run on the simulator, even if instruments are set up');
}
