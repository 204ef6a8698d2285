import type { Command } from 'commander';
import type { LaunchOptions } from '../launch';
import { stopOnSignals } from '../station/stopping';
import { addStationOptions } from './options';

async function serve(options: LaunchOptions): Promise<void> {
  const [{ launch }, { DEFAULT_PORT, serveLocally }] = await Promise.all([import('../launch'), import('../web/local')]);
  const running = launch(options);
  const { station } = running;
  stopOnSignals(station, (code) => process.exit(code));
  try {
    const address = await serveLocally(running, options.port ?? station.settings().web.port ?? DEFAULT_PORT);
    console.log(`Seeing Console${station.state().simulated ? ' (SIMULATED sky)' : ''} is at ${address}`);
  } catch (error) {
    await station.close();
    throw error;
  }
}

export function addServe(program: Command): void {
  addStationOptions(program.command('serve'))
    .description('run the station without a window, with the console in a browser')
    .action(serve);
}
