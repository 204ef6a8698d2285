import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { messageOf } from '../../app/errors';
import type { Station } from '../station/station';

/** One argument of a desktop entry's Exec line, which is unescaped twice. */
const quoted = (word: string) =>
  `"${word
    .replace(/["`$\\]/g, '\\$&')
    .replace(/\\/g, '\\\\')
    .replace(/%/g, '%%')}"`;

function setAutostart(enabled: boolean, command: string[]): void {
  const file = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart', 'seeing-console.desktop');
  if (!enabled) return rmSync(file, { force: true });
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(
    file,
    `[Desktop Entry]\nType=Application\nName=Seeing Console\nExec=${command.map(quoted).join(' ')}\n`,
  );
}

/** Keeps the system's start-at-login entry in step with the setting. */
export function followLoginSetting(station: Station): void {
  const program = process.env.APPIMAGE ?? process.execPath;
  const own = ['--data', station.dataDir, '--settings', station.settingsFile];
  const args = app.isPackaged ? own : [app.getAppPath(), ...own];
  // Starting from "off" means that a second profile never removes the first one's entry.
  let applied = false;
  station.onState(() => {
    const enabled = station.settings().desktop.startAtLogin;
    if (enabled === applied) return;
    applied = enabled;
    try {
      if (process.platform === 'linux') setAutostart(enabled, [program, ...args]);
      else app.setLoginItemSettings({ openAtLogin: enabled, path: program, args });
    } catch (error) {
      station.notify(`Could not change starting at login: ${messageOf(error)}`);
    }
  });
}
