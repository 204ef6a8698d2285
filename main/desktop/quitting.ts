import { app, dialog, powerMonitor, type BrowserWindow } from 'electron';
import type { Station } from '../station/station';

async function confirmStop(station: Station, window: BrowserWindow): Promise<boolean> {
  const { heldCount, problem } = station.watch.archive;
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
export function guardQuitting(station: Station, window: BrowserWindow): void {
  const stop = () => void station.close().finally(() => app.exit());
  let asking = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    void confirmStop(station, window).then((confirmed) => {
      asking = false;
      if (confirmed) stop();
    });
  });
  app.on('before-quit', (event) => {
    event.preventDefault();
    stop();
  });
  // Electron's own handlers are lost once any library has listened for these, as saving the settings does.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  powerMonitor.on('shutdown', stop);
  window.on('session-end', stop);
}
