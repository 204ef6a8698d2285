import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import type { Console } from '../launch';
import { COMMAND_CHANNEL, HELLO_CHANNEL, PULSE_CHANNEL, STATE_CHANNEL } from './channels';
import { CONSOLE_URL } from './security';

/** The only IPC. It answers the console's own page and nothing else. */
export function openGateway({ station, dispatch }: Console, window: BrowserWindow, onPulse: () => void): void {
  const contents = window.webContents;
  const isConsole = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(CONSOLE_URL);
  const sendState = () => {
    if (!window.isDestroyed() && !contents.isCrashed()) contents.send(STATE_CHANNEL, JSON.stringify(station.state()));
  };

  ipcMain.handle(COMMAND_CHANNEL, async (event, name: unknown, input: unknown) => {
    if (!isConsole(event) || typeof name !== 'string' || typeof input !== 'string') throw new Error('Refused');
    return JSON.stringify(await dispatch(name, JSON.parse(input), 'operate'));
  });
  ipcMain.on(HELLO_CHANNEL, (event) => isConsole(event) && sendState());
  ipcMain.on(PULSE_CHANNEL, (event) => isConsole(event) && onPulse());
  station.onState(sendState);
}
