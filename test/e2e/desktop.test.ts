import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { electronBinary, goTo, openDesktop, profile, ROOT, setTheme } from '../support/console';
import { freePort } from '../support/ports';
import { bothConnected, twoInstruments } from '../support/wired';

const pageText = ({ BrowserWindow }) =>
  Promise.race([
    BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    new Promise((resolve) => setTimeout(resolve, 500, '')),
  ]).catch(() => '');

async function wiredDesktop(settings = {}) {
  const { phase, instruments } = await twoInstruments();
  const where = profile({ instruments, ...settings });
  const port = await freePort();
  const desktop = await openDesktop(where, '--port', String(port));
  await bothConnected(where.dataDir);
  return { ...desktop, phase, state: async () => (await fetch(`http://127.0.0.1:${port}/api/state`)).json() };
}

test('the page has no Node, no inline script, no other file, and cannot leave', async () => {
  const { page, inMain } = await openDesktop();
  const pid = await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId());
  expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).toContain('--enable-sandbox');
  const seen = await page.evaluate(async () => ({
    node: typeof globalThis.require + typeof globalThis.process,
    bridge: Object.keys(window.stationBridge),
    popup: window.open('app://console/'),
    reply: JSON.parse(await window.stationBridge.send('shelve', '{"id":"x","seconds":1e9}')),
  }));
  expect(seen).toMatchObject({
    node: 'undefinedundefined',
    bridge: ['send', 'onState'],
    popup: null,
    reply: { reason: 'invalid' },
  });

  page.removeAllListeners('console');
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return window.ran;
  });
  expect(ran).toBeUndefined();
  const isPrevented = inMain(({ BrowserWindow }) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    const attempt = new Promise((resolve) =>
      contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    void contents.executeJavaScript('location.href = "app://console/elsewhere"');
    return attempt;
  });
  expect(await isPrevented).toBe(true);
});

test('with the window hidden, an alarm rises on time, sounds, flashes and notifies', async () => {
  const { page, phase, inMain, state } = await wiredDesktop({ alarms: { onDelayS: 2 } });
  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    window.tones = [];
    OscillatorNode.prototype.start = function (...when) {
      window.tones.push(this.frequency.value);
      start.apply(this, when);
    };
  });
  await inMain(({ BrowserWindow, Notification }) => {
    const [window] = BrowserWindow.getAllWindows();
    globalThis.calls = [];
    window.hide();
    window.flashFrame = (on) => globalThis.calls.push(on);
    Notification.prototype.show = function () {
      globalThis.calls.push(this.title);
    };
  });
  phase.write('1.6\n');
  await expect.poll(async () => (await state()).sigmaArcsec).toBe(0.8);
  await expect.poll(() => page.evaluate(() => window.tones)).toEqual([784, 587, 784, 587]);
  expect(await inMain(() => globalThis.calls)).toEqual([true, '0.45 mm refraction-dominated']);
  // By the station's own times: after the delay, and within a few heartbeats of it.
  const { alarms, timeMs, instruments } = await state();
  const waitedS = instruments.phase.ageS - (timeMs - alarms[0].raisedAtMs) / 1000;
  expect(Math.floor(waitedS + 0.01)).toBeOneOf([2, 3, 4]);

  // The page is spared the readings that nobody can see, and has the newest as soon as it is shown.
  const seeing = page.getByRole('region', { name: 'Atmosphere' }).locator('.figure');
  phase.write('1.7\n');
  await expect.poll(async () => (await state()).sigmaArcsec).toBe(0.85);
  await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].show());
  await expect.poll(() => seeing.textContent(), { timeout: 10_000 }).toBe('0.85″');
});

test('a second launch shows the first window, and leaves', async () => {
  const where = profile();
  const { inMain } = await openDesktop(where);
  await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  const second = spawn(await electronBinary(), [ROOT, '--no-sandbox', '--data', where.dataDir], {
    env: where.env,
    stdio: 'ignore',
  });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect
    .poll(() => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().map((w) => w.isVisible())))
    .toEqual([true]);
});

test.each(['SIGKILL', 'SIGSTOP'])('a page that gets %s is reloaded while acquisition goes on', async (signal) => {
  const { phase, inMain, state } = await wiredDesktop();
  const pagePid = () => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId());
  const first = await pagePid();
  process.kill(first, signal);
  phase.write('4.0\n');
  await expect.poll(async () => (await state()).sigmaArcsec).toBe(2);
  await expect.poll(() => inMain(pageText), { timeout: 60_000 }).toMatch(/was reloaded[^]*74\.3/);
  expect(await pagePid()).not.toBe(first);
});

test('it holds off sleep, and closing asks first', async () => {
  const { inMain, exited, dataDir } = await openDesktop();
  expect(await inMain(({ powerSaveBlocker }) => [0, 1].some((id) => powerSaveBlocker.isStarted(id)))).toBe(true);
  const close = (response) =>
    inMain(
      ({ BrowserWindow, dialog }, answer) =>
        new Promise((resolve) => {
          dialog.showMessageBox = async (...given) => {
            resolve(given.at(-1).message);
            return { response: answer, checkboxChecked: false };
          };
          BrowserWindow.getAllWindows()[0].close();
        }),
      response,
    );
  expect(await close(0)).toBe('Stop monitoring?');
  expect(await inMain(pageText)).toContain('SIMULATED');
  await close(1).catch(() => {});
  expect((await exited)[0]).toBe(0);
  expect(readFileSync(join(dataDir, 'logs/station.log'), 'utf8')).toContain('Monitoring stopped');
});

test('the small view stays on top, and gives the window back as it was', async () => {
  const { page, inMain } = await openDesktop();
  await inMain(({ BrowserWindow }) => {
    // A virtual display has no window manager to honour the request.
    BrowserWindow.getAllWindows()[0].setAlwaysOnTop = (on) => (globalThis.onTop = on);
  });
  const shape = () => inMain(({ BrowserWindow }) => [BrowserWindow.getAllWindows()[0].getSize()[0], globalThis.onTop]);
  await page.keyboard.press('c');
  await expect.poll(shape).toEqual([440, true]);
  expect(await page.getByRole('main', { name: 'Small view' }).innerText()).toContain('SIMULATED');
  expect(await page.getByRole('meter').count()).toBe(2);
  await page.keyboard.press('c');
  await expect.poll(shape).toEqual([1400, false]);
});

test('starting at login is switched on and off from the screen', async () => {
  const where = profile();
  const entry = join(where.env.XDG_CONFIG_HOME, 'autostart/seeing-console.desktop');
  const { page } = await openDesktop(where);
  await goTo(page, 'Settings', 'Station');
  const choose = async (on) => {
    await page.getByRole('checkbox', { name: 'Start the console at login' }).setChecked(on);
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await expect.poll(() => existsSync(entry)).toBe(on);
    await page.getByText('Not saved yet').waitFor({ state: 'detached' });
  };
  await choose(true);
  expect(readFileSync(entry, 'utf8')).toContain(`"--data" "${where.dataDir}"`);
  await choose(false);
});

test('when the main process hangs, the window paints its warning without it', async () => {
  const { page, inMain } = await openDesktop();
  await page.evaluate(() => {
    const onceWarned = () => {
      if (!document.body.innerText.includes('The station is not answering')) return requestAnimationFrame(onceWarned);
      requestAnimationFrame(() => (window.paintedMs = Date.now()));
    };
    onceWarned();
  });
  const wokeMs = await inMain(() => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 7000);
    return Date.now();
  });
  expect(await page.evaluate(() => window.paintedMs)).toBeLessThan(wokeMs);
});

test('the first use of a canvas, which waits on the main process, comes before any value is shown', async () => {
  const { page } = await openDesktop();
  await page.addInitScript(() => {
    const { setTransform } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.setTransform = function (...matrix) {
      window.gaugesAtFirstUse ??= document.querySelectorAll('[role=meter]').length;
      setTransform.apply(this, matrix);
    };
  });
  await page.reload();
  await page.locator('canvas').first().waitFor();
  expect(await page.evaluate(() => window.gaugesAtFirstUse)).toBe(0);
});

test('a signal stops the station in good order, also after the settings were saved', async () => {
  const { page, stop, exited, dataDir } = await openDesktop();
  await setTheme(page, 'red');
  await stop();
  expect((await exited)[0]).toBe(0);
  expect(readFileSync(join(dataDir, 'logs/station.log'), 'utf8')).toContain('Monitoring stopped');
});

test('every sound is played to its end on one audio context, which rests in between', async () => {
  const { page } = await wiredDesktop();
  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    Object.assign(window, { contexts: new Set(), ended: 0 });
    OscillatorNode.prototype.start = function (...when) {
      window.contexts.add(this.context);
      this.addEventListener('ended', () => window.ended++);
      start.apply(this, when);
    };
  });
  await goTo(page, 'Settings', 'Alarms');
  const heard = () => page.evaluate(() => [window.ended, ...[...window.contexts].map(({ state }) => state)]);
  await page.getByRole('button', { name: 'Test advisory' }).click();
  await expect.poll(heard).toEqual([1, 'suspended']);
  await page.getByRole('button', { name: 'Test warning' }).click();
  await expect.poll(heard).toEqual([5, 'running']);
});
