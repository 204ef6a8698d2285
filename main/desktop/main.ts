import { Command } from 'commander';
import { app, dialog, Menu } from 'electron';
import { messageOf } from '../../app/common/errors';
import { description, version } from '../../package.json';
import { addStationOptions } from '../cli/options';
import { resolvePaths } from '../common/paths';
import type { LaunchOptions } from '../launch';
import { PAGES_DIR } from '../web/pages';
import { profileFolder } from './profile';
import { CONSOLE_URL, lockDown, servePages } from './security';
import { chooseDrawing, createWindow } from './window';

async function open(options: LaunchOptions): Promise<void> {
  await app.whenReady();
  const window = createWindow();
  // The page's process starts up while the station loads its code and opens its archive.
  servePages(PAGES_DIR);
  const loading = window.loadURL(CONSOLE_URL);
  const { runStation } = await import('./run-station');
  await runStation(options, window, loading);
}

/** The box must not block the process, or no signal could end it, and no corrected start could take over. */
async function tellOfFailedStart(error: unknown): Promise<void> {
  console.error(`error: ${messageOf(error)}`);
  app.releaseSingleInstanceLock();
  app.on('before-quit', () => app.exit(1));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.exit(1));
  const message = 'Seeing Console cannot start';
  await dialog.showMessageBox({ type: 'error', title: message, message, detail: messageOf(error) });
  app.exit(1);
}

// Chromium's own switches come on the same command line.
const options = addStationOptions(new Command('seeing-console'))
  .description(description)
  .version(version)
  .allowUnknownOption()
  .allowExcessArguments()
  .parse(process.argv.slice(1), { from: 'user' })
  .opts<LaunchOptions>();

app.setPath('userData', profileFolder(app.getPath('appData'), resolvePaths(options).dataDir));

if (app.requestSingleInstanceLock()) {
  app.setAppUserModelId('org.seeingconsole.app');
  lockDown();
  chooseDrawing();
  // Spares Electron building its own menu, which ours replaces.
  Menu.setApplicationMenu(null);
  open(options).catch(tellOfFailedStart);
} else {
  console.log('Seeing Console is already running on this data folder.');
  app.exit();
}
