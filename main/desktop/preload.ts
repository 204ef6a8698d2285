import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../../app/commands/contract';
import { COMMAND_CHANNEL, HELLO_CHANNEL, PULSE_CHANNEL, STATE_CHANNEL } from './channels';

const PULSE_MS = 4000;

// JSON text crosses the bridge far faster than an object, and makes the contract the same as over HTTP.
const bridge = {
  send: (name: string, input: string) => ipcRenderer.invoke(COMMAND_CHANNEL, name, input) as Promise<string>,
  onState(listener: (state: string) => void) {
    let pulsedMs = -Infinity;
    ipcRenderer.on(STATE_CHANNEL, (_event, state: string) => {
      listener(state);
      if (performance.now() - pulsedMs < PULSE_MS) return;
      pulsedMs = performance.now();
      ipcRenderer.send(PULSE_CHANNEL);
    });
    ipcRenderer.send(HELLO_CHANNEL);
  },
} satisfies DesktopBridge;

contextBridge.exposeInMainWorld('stationBridge', bridge);
