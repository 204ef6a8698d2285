import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import type { RunningStation } from '../station/running';
import { COMMAND_CHANNEL, HELLO_CHANNEL, PULSE_CHANNEL, STATE_CHANNEL } from './channels';
import { CONSOLE_URL } from './security';
import { stateTexts } from './unseen-states';

/** The only IPC. It answers the console's own page and nothing else. */
export function openGateway({ station, dispatch }: RunningStation, window: BrowserWindow, onPulse: () => void): void {
  const contents = window.webContents;
  const isConsole = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(CONSOLE_URL);
  const textFor = stateTexts();
  const sendState = (isWanted = false) => {
    if (window.isDestroyed() || contents.isCrashed()) return;
    const isInSight = isWanted || (window.isVisible() && !window.isMinimized());
    const text = textFor(station.state(), isInSight, station.clock.monotonicMs());
    if (text !== null) contents.send(STATE_CHANNEL, text);
  };

  ipcMain.handle(COMMAND_CHANNEL, async (event, name: unknown, input: unknown) => {
    if (!isConsole(event) || typeof name !== 'string' || typeof input !== 'string') throw new Error('Refused');
    return JSON.stringify(await dispatch(name, JSON.parse(input), 'operate'));
  });
  ipcMain.on(HELLO_CHANNEL, (event) => isConsole(event) && sendState(true));
  ipcMain.on(PULSE_CHANNEL, (event) => isConsole(event) && onPulse());
  window.on('show', () => sendState(true)).on('restore', () => sendState(true));
  station.onState(() => sendState());
}
