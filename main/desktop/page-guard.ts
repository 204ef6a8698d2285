import type { BrowserWindow } from 'electron';
import type { Station } from '../station/station';
import { CONSOLE_URL } from './security';

const CHECK_MS = 3000;
/** Counted in checks, not time, so that a sleep or a stall of this process is not blamed on the page. */
const MOST_MISSED = 4;
const RELOAD_DELAY_MS = 500;

/** Loads the page, and loads it again if it crashes or hangs. Returns what to call when the page shows life. */
export function guardPage(station: Station, window: BrowserWindow): () => void {
  const contents = window.webContents;
  let missed = 0;
  const load = () => {
    missed = -MOST_MISSED;
    if (!window.isDestroyed()) window.loadURL(CONSOLE_URL).catch((error: Error) => station.log(error.message));
  };
  contents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    station.record({ kind: 'station', text: `The screen stopped (${reason}) and was reloaded` });
    station.notify('The screen stopped and was reloaded. Monitoring went on.');
    station.clock.after(RELOAD_DELAY_MS, load);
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
  load();
  return () => void (missed = 0);
}
