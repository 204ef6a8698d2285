import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { app } from 'electron';
import { messageOf } from '../../app/common/errors';
import type { Station } from '../station/station';
import { loginEntry } from './login-entry';
import { X11_FLAG } from './wayland';

function setStartAtLogin(enabled: boolean, program: string, args: string[]): void {
  const system = { platform: process.platform, home: homedir(), configHome: process.env.XDG_CONFIG_HOME };
  const entry = loginEntry([program, ...args], system);
  if (!entry) return app.setLoginItemSettings({ openAtLogin: enabled, path: program, args });
  if (!enabled) return rmSync(entry.file, { force: true });
  mkdirSync(dirname(entry.file), { recursive: true });
  writeFileSync(entry.file, entry.text);
}

/** Keeps the system's start-at-login entry in step with the setting. */
export function followLoginSetting(station: Station): void {
  const program = process.env.APPIMAGE ?? process.execPath;
  const own = ['--data', station.dataDir, '--settings', station.settingsFile];
  if (process.argv.includes(X11_FLAG)) own.push(X11_FLAG);
  const args = app.isPackaged ? own : [app.getAppPath(), ...own];
  // Starting from "off" means that a second profile never removes the first one's entry.
  let applied = false;
  station.onState(() => {
    const enabled = station.settings().desktop.startAtLogin;
    if (enabled === applied) return;
    applied = enabled;
    try {
      setStartAtLogin(enabled, program, args);
    } catch (error) {
      station.notify(`Could not change starting at login: ${messageOf(error)}`);
    }
  });
}
