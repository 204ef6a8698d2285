import { app, powerSaveBlocker, type BrowserWindow } from 'electron';
import { messageOf } from '../../app/common/errors';
import { launch, type LaunchOptions } from '../launch';
import { callForAttention } from './attention';
import { openGateway } from './gateway';
import { followLoginSetting } from './login';
import { setMenu } from './menu';
import { guardPage } from './page-guard';
import { guardQuitting } from './quitting';
import { desktopServices } from './services';
import { isNativeWayland, X11_FLAG } from './wayland';
import { bringToFront } from './window';

/** Starts the station, and joins it to the window whose page is `loading`. */
export async function runStation(options: LaunchOptions, window: BrowserWindow, loading: Promise<void>): Promise<void> {
  const running = launch(options, desktopServices(window));
  const { station } = running;
  // The menu is hidden until Alt is pressed, so it need not hold up the page.
  void loading.catch((error: Error) => station.log(error.message)).then(() => setMenu(window));
  openGateway(running, window, guardPage(station, window));
  guardQuitting(station, window);
  callForAttention(station, window);
  followLoginSetting(station);
  app.on('second-instance', () => bringToFront(window));
  // This keeps the computer awake too. A dark display would hide every alarm.
  powerSaveBlocker.start('prevent-display-sleep');
  if (isNativeWayland(process.env, process.argv, process.versions.electron)) {
    station.notify(`On Wayland the small view cannot stay on top. For that, start the console with ${X11_FLAG}.`);
  }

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
