import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { guardPage } from '../../../main/desktop/page-guard';
import { fakeClock } from '../../support/fake-clock';

const electron = vi.hoisted(() => ({
  shell: { beep: vi.fn() },
  dialog: { showMessageBox: vi.fn(() => new Promise(() => {})) },
}));
vi.mock('electron', () => electron);

test('a page that a reload does not cure is told of without its help, until it shows life', () => {
  const webContents = new EventEmitter();
  const window = { webContents, isDestroyed: () => false };
  const pulse = guardPage({ clock: fakeClock(), record() {}, notify() {}, onClose() {} }, window);
  const crash = () => webContents.emit('render-process-gone', {}, { reason: 'killed' });
  const counts = () => [electron.shell.beep, electron.dialog.showMessageBox].map(({ mock }) => mock.calls.length);
  crash();
  pulse();
  crash();
  expect(counts()).toEqual([0, 0]);
  crash();
  crash();
  expect(counts()).toEqual([2, 1]);
  const [, { message, signal }] = electron.dialog.showMessageBox.mock.calls[0];
  expect([message, signal.aborted]).toEqual([expect.stringContaining('no alarm can be seen or heard'), false]);
  pulse();
  expect(signal.aborted).toBe(true);
});
