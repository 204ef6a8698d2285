import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { callForAttention } from '../../../main/desktop/attention';
import { loginEntry } from '../../../main/desktop/login-entry';
import { guardQuitting } from '../../../main/desktop/quitting';
import { isNativeWayland } from '../../../main/desktop/wayland';

// macOS cannot be run here, so Electron is stood in for.
const { electron, stop } = await vi.hoisted(async () => {
  const { EventEmitter } = await import('node:events');
  class Notification extends EventEmitter {
    static isSupported = () => true;
    show = () => this.emit('failed', {}, 'the app is not signed');
    close() {}
  }
  const [app, powerMonitor] = [new EventEmitter(), new EventEmitter()];
  return { stop: vi.fn(), electron: { app, powerMonitor, Notification, dialog: { showMessageBox: vi.fn() } } };
});
vi.mock('electron', () => electron);
vi.mock('../../../main/station/stopping', () => ({ stopOnSignals: () => stop }));
vi.mock('../../../app/alarms/events', () => ({ eventsOf: (alarms) => alarms }));

const fakeWindow = () =>
  Object.assign(new EventEmitter(), {
    ...{ isDestroyed: () => false, isFocused: () => false, isMinimized: () => false },
    ...{ flashFrame() {}, show() {}, focus() {} },
  });

test('on macOS, Quit in the Dock asks first, and a shutdown does not', async () => {
  onTestFinished(() => void electron.app.removeAllListeners());
  guardQuitting({ pipeline: { archive: {} } }, fakeWindow(), 'darwin');
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  electron.app.emit('before-quit', { preventDefault() {} });
  await new Promise(setImmediate);
  expect([electron.dialog.showMessageBox.mock.calls.length, stop.mock.calls.length]).toEqual([1, 0]);
  electron.powerMonitor.emit('shutdown');
  expect([electron.dialog.showMessageBox.mock.calls.length, stop.mock.calls.length]).toEqual([1, 1]);
});

test('a notification that fails is told of on the screen, once', () => {
  let send;
  const notify = vi.fn();
  callForAttention({ onState: (listener) => (send = listener), notify }, fakeWindow());
  for (const count of [1, 2]) send({ annunciation: { count }, alarms: [{ active: true, shelvedForS: null }] });
  expect(notify.mock.calls).toEqual([[expect.stringContaining('the app is not signed')]]);
});

test('on macOS, starting at login keeps the data folder', () => {
  const { file, text } = loginEntry(['/Applications/Seeing Console', '--data', '/R&D <1>'], {
    platform: 'darwin',
    home: 'home',
  });
  expect(file).toBe(join('home/Library/LaunchAgents/org.seeingconsole.app.plist'));
  expect(text).toContain('<string>--data</string><string>/R&amp;D &lt;1></string></array>');
});

test.each([
  ['wayland', [], '45.8.2', true],
  ['wayland', ['--ozone-platform=x11'], '45.8.2', false],
  ['wayland', [], '25.1.1', false],
  ['x11', [], '45.8.2', false],
])('in a %s session with %j, Electron %s is native Wayland: %s', (session, args, version, expected) => {
  expect(isNativeWayland({ XDG_SESSION_TYPE: session }, args, version)).toBe(expected);
});
