import { app, dialog, powerMonitor, type BrowserWindow } from 'electron';
import type { Station } from '../station/station';
import { stopOnSignals } from '../station/stopping';
import { bringToFront } from './window';

async function confirmStop(station: Station, window: BrowserWindow): Promise<boolean> {
  const { heldCount, problem } = station.pipeline.archive;
  const loss = problem ? ` ${heldCount} records that could not be archived will be lost.` : '';
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    title: 'Seeing Console',
    message: 'Stop monitoring?',
    detail: `No reading will be recorded and no alarm will sound until the console is started again.${loss}`,
    buttons: ['Keep monitoring', 'Stop and quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

/** Closing the window asks first. A signal or a shutdown does not, as nobody may be there to answer. */
export function guardQuitting(station: Station, window: BrowserWindow, platform = process.platform): void {
  // Electron's own signal handlers are lost once any library has listened for signals, as saving the settings does.
  const stop = stopOnSignals(station, (code) => app.exit(code));
  let asking = false;
  const askThenStop = () => {
    if (asking) return;
    asking = true;
    bringToFront(window);
    void confirmStop(station, window).then((confirmed) => {
      asking = false;
      if (confirmed) stop();
    });
  };
  window.on('close', (event) => {
    event.preventDefault();
    askThenStop();
  });
  app.on('before-quit', (event) => {
    event.preventDefault();
    // On macOS this is Quit in the Dock. Elsewhere only the system sends it.
    if (platform === 'darwin') askThenStop();
    else stop();
  });
  powerMonitor.on('shutdown', stop);
  window.on('session-end', stop);
}
