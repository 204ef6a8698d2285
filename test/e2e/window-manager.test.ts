// The desktop app under a real window manager and a real notification server.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDesktop, profile } from '../support/console';
import { needsPrograms } from '../support/needs';
import { bothConnected, twoInstruments } from '../support/wired';

test('the small view is kept on top, and an alarm marks the window urgent and shows a notification', async () => {
  needsPrograms('Xvfb', 'openbox', 'dunst', 'dbus-daemon', 'dbus-send', 'xprop');
  const { phase, instruments } = await twoInstruments();
  const where = profile({ instruments, alarms: { onDelayS: 0 } });
  const bus = `unix:path=${join(where.home, 'bus')}`;
  const env = Object.assign(where.env, { DBUS_SESSION_BUS_ADDRESS: bus, XDG_CACHE_HOME: where.home });
  const ask = (program, ...args) => execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' });
  const start = (program, ...args) => {
    const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
    const exited = once(child, 'exit');
    onTestFinished(async () => void (child.kill(), await exited));
    let printed = '';
    child.stdout.on('data', (text) => (printed += text));
    return () => printed;
  };
  await expect.poll(start('dbus-daemon', '--session', `--address=${bus}`, '--print-address')).toContain('unix:');
  start('openbox');
  start('dunst');
  const busNames = () =>
    ask('dbus-send', '--print-reply', '--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.ListNames');
  await expect.poll(busNames).toContain('org.freedesktop.Notifications');
  await expect.poll(() => ask('xprop', '-root', '_NET_SUPPORTING_WM_CHECK')).toContain('window id');

  const { page, inMain } = await openDesktop(where);
  await bothConnected(where.dataDir);
  const id = await inMain(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getNativeWindowHandle().readUInt32LE(),
  );
  const properties = () => ask('xprop', '-id', `${id}`, '_NET_WM_STATE', 'WM_HINTS');
  expect(properties()).not.toMatch(/_NET_WM_STATE_ABOVE|urgency/);
  await page.keyboard.press('c');
  await expect.poll(properties).toContain('_NET_WM_STATE_ABOVE');
  await page.keyboard.press('c');
  await expect.poll(properties).not.toContain('_NET_WM_STATE_ABOVE');

  await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].minimize());
  await expect.poll(() => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isFocused())).toBe(false);
  phase.write('\n1.6\n');
  await expect.poll(properties).toMatch(/urgency hint|DEMANDS_ATTENTION/);
  await expect.poll(() => ask('dunstctl', 'count', 'displayed').trim()).toBe('1');
  ask('dunstctl', 'close-all');
  await expect.poll(() => ask('dunstctl', 'history')).toContain('0.45 mm refraction-dominated');
});
