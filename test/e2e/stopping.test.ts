import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STOPPED } from '../../app/station/events';
import { siteArchive } from '../../main/archive/location';
import { withArchive } from '../../main/archive/reader';
import { openDesktop, profile } from '../support/console';
import { twoInstruments } from '../support/wired';

const lastEvent = (dataDir) =>
  withArchive(siteArchive(dataDir), (archive) => archive.events({ fromMs: 0, toMs: 4e12 }, ['station']).at(-1).text);

const wiredDesktop = async () => openDesktop(profile({ instruments: (await twoInstruments()).instruments }));

test('no job’s thread is left when Electron is told to exit, since the two can deadlock', async () => {
  const { page, inMain, exited } = await wiredDesktop();
  await inMain(({ app }) => {
    const [exit, threads] = [app.exit.bind(app), new Set()];
    app.exit = (code) => exit(threads.size > 0 ? 99 : code);
    process.on('worker', (thread) => {
      threads.add(thread.prependListener('exit', () => threads.delete(thread)));
      process.kill(process.pid, 'SIGTERM');
    });
  });
  await page.evaluate(() => void window.stationBridge.send('nightReport', '{"night":"2026-03-01"}')).catch(() => {});
  expect((await exited)[0]).toBe(0);
});

test('when Electron hangs as it exits, the process still ends, with the archive closed', async () => {
  const { inMain, stop, exited, dataDir } = await wiredDesktop();
  await inMain(({ app }) => {
    app.exit = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  });
  await stop();
  expect((await exited)[1]).toBe('SIGKILL');
  expect(existsSync(join(dataDir, 'archive.sqlite-wal'))).toBe(false);
  expect(await lastEvent(dataDir)).toBe(STOPPED);
});

test('when the process is ended as soon as session-end returns, as on Windows, the stop is on record', async () => {
  const { inMain, exited, dataDir } = await wiredDesktop();
  await inMain(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].emit('session-end');
    process.kill(process.pid, 'SIGKILL');
  }).catch(() => {});
  await exited;
  expect(await lastEvent(dataDir)).toBe(STOPPED);
});
