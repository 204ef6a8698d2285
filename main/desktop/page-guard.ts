import { dialog, shell, type BrowserWindow } from 'electron';
import type { Station } from '../station/station';
import { CONSOLE_URL } from './security';

const CHECK_MS = 3000;
/** Counted in checks, not time, so that a sleep or a stall of this process is not blamed on the page. */
const MOST_MISSED = 4;
const RELOAD_DELAY_MS = 500;
const NO_SCREEN = {
  title: 'Seeing Console',
  message: 'The screen does not work, so no alarm can be seen or heard',
  detail: 'Readings are still recorded. Start the console again and, if that does not help, install it again.',
};

/** Loads the page again if it crashes or hangs. Returns what to call when the page shows life. */
export function guardPage(station: Station, window: BrowserWindow): () => void {
  const contents = window.webContents;
  let missed = -MOST_MISSED;
  let failuresInARow = 0;
  let warning: AbortController | undefined;
  // The page plays the sounds and shows the notices, so one that a reload does not cure can tell nobody.
  const warn = () => {
    shell.beep();
    if (warning || window.isDestroyed()) return;
    const { signal } = (warning = new AbortController());
    void dialog.showMessageBox(window, { ...NO_SCREEN, type: 'error', signal }).then(() => (warning = undefined));
  };
  const load = () => {
    missed = -MOST_MISSED;
    if (!window.isDestroyed()) window.loadURL(CONSOLE_URL).catch((error: Error) => station.log(error.message));
  };
  contents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    station.record({ kind: 'station', text: `The screen stopped (${reason}) and was reloaded` });
    station.notify('The screen stopped and was reloaded. Monitoring went on.');
    station.clock.after(RELOAD_DELAY_MS, load);
    if (++failuresInARow > 1) warn();
  });
  // Electron's own "unresponsive" needs input to notice a hang, and nobody touches a console for hours.
  const check = () => {
    if (++missed < MOST_MISSED || contents.isDevToolsOpened()) return;
    missed = 0;
    const pid = contents.getOSProcessId();
    if (pid > 0) process.kill(pid, 'SIGKILL');
    else load();
  };
  station.onClose(station.clock.every(CHECK_MS, check));
  return () => {
    missed = failuresInARow = 0;
    warning?.abort();
  };
}
