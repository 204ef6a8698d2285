import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Command } from 'commander';
import { app, dialog, powerSaveBlocker } from 'electron';
import { messageOf } from '../../app/errors';
import { description, version } from '../../package.json';
import { addStationOptions } from '../cli/options';
import { launch, type LaunchOptions } from '../launch';
import { resolvePaths } from '../paths';
import { callForAttention } from './attention';
import { openGateway } from './gateway';
import { followLoginSetting } from './login';
import { setMenu } from './menu';
import { guardPage } from './page-guard';
import { guardQuitting } from './quitting';
import { lockDown, servePages } from './security';
import { desktopServices } from './services';
import { bringToFront, createWindow } from './window';

async function open(options: LaunchOptions): Promise<void> {
  await app.whenReady();
  const window = createWindow();
  const running = launch(options, desktopServices(window));
  const { station } = running;
  servePages(running.pagesDir);
  openGateway(running, window, guardPage(station, window));
  guardQuitting(station, window);
  callForAttention(station, window);
  followLoginSetting(station);
  setMenu(window);
  app.on('second-instance', () => bringToFront(window));
  powerSaveBlocker.start('prevent-app-suspension');

  const port = options.port ?? station.settings().web.port;
  if (port === null) return;
  try {
    const { serveLocally } = await import('../web/local');
    console.log(`Seeing Console is also at ${await serveLocally(running, port)}`);
  } catch (error) {
    console.error(`error: ${messageOf(error)}`);
    station.notify(messageOf(error));
  }
}

// Chromium's own switches come on the same command line.
const options = addStationOptions(new Command('seeing-console'))
  .description(description)
  .version(version)
  .allowUnknownOption()
  .allowExcessArguments()
  .parse(process.argv.slice(1), { from: 'user' })
  .opts<LaunchOptions>();

// The single-instance lock goes with Chromium's profile, so there is one for each data folder.
// It is kept apart from that folder, which may be full or unwritable.
const profile = createHash('sha256').update(resolvePaths(options).dataDir).digest('hex').slice(0, 12);
app.setPath('userData', join(app.getPath('appData'), 'seeing-console', profile));

if (app.requestSingleInstanceLock()) {
  app.setAppUserModelId('org.seeingconsole.app');
  lockDown();
  open(options).catch((error: unknown) => {
    console.error(`error: ${messageOf(error)}`);
    dialog.showErrorBox('Seeing Console cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  console.log('Seeing Console is already running on this data folder.');
  app.exit();
}
