import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import axe from 'axe-core';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { electronForTests } from '../../build/electron.js';
import { CLI } from './cli';
import { needs, needsPrograms } from './needs';
import { scratchDir } from './scratch';

export const ROOT = resolve(import.meta.dirname, '../..');

/** A data folder of its own, with these settings, or with no settings file. */
export function profile(settings?) {
  const home = scratchDir();
  const dataDir = join(home, 'data');
  mkdirSync(dataDir);
  if (settings) writeFileSync(join(dataDir, 'settings.json'), JSON.stringify(settings));
  return { home, dataDir, env: { ...process.env, XDG_CONFIG_HOME: join(home, 'config') } };
}

/** The test fails if the page throws, or breaks its content security policy. */
function watchPage(page) {
  const errors = [];
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
  onTestFinished(() => expect(errors).toEqual([]));
}

/** The Electron to run. Without one, or without a display for it, the test is skipped. */
export async function electronBinary() {
  needsPrograms('Xvfb');
  const binary = await electronForTests().catch(() => null);
  needs('Electron', binary);
  return binary;
}

/** The real desktop app. */
export async function openDesktop({ dataDir, env } = profile(), ...flags) {
  // Ubuntu allows no sandbox to an Electron in node_modules. The packaged app is tested with its sandbox on.
  const args = [ROOT, '--no-sandbox', '--data', dataDir, ...flags];
  const app = await _electron.launch({ executablePath: await electronBinary(), args, env });
  const child = app.process();
  const exited = once(child, 'exit');
  const stop = async () => void (child.kill(), await exited);
  onTestFinished(stop);
  const page = await app.firstWindow();
  watchPage(page);
  /** Runs `work(electron, argument)` in the main process. test/build checks each such call against Electron's typings. */
  const inMain = (work, argument?) =>
    app.evaluate(
      (given, [source, value]) => (0, eval)(source)(process.mainModule?.require('electron') ?? given, value),
      [`(${work})`, argument],
    );
  const resize = async (width, height) => {
    await inMain(
      ({ BrowserWindow }, [wide, high]) => BrowserWindow.getAllWindows()[0].setContentSize(wide, high),
      [width, height],
    );
    await page.waitForFunction((wanted) => innerWidth === wanted, width);
  };
  await page.getByRole('navigation', { name: 'Views' }).waitFor();
  return { app, page, dataDir, inMain, resize, stop, exited };
}

/** `seeing-console serve` on a free port. */
export async function startServe({ dataDir, env } = profile(), ...flags) {
  needs('Linux', process.platform === 'linux');
  const child = spawn(process.execPath, [CLI, 'serve', '--data', dataDir, '--port', '0', ...flags], { env });
  return { dataDir, ...(await served(child)) };
}

/** Reads and operates the station that printed this address. */
export function clientOf(url) {
  const { origin, searchParams } = new URL(url);
  const headers = { Authorization: `Bearer ${searchParams.get('token')}` };
  const state = async () => (await fetch(`${origin}/api/state`)).json();
  const command = async (name, input = {}) =>
    (await fetch(`${origin}/api/command/${name}`, { method: 'POST', headers, body: JSON.stringify(input) })).json();
  return { origin, state, command };
}

/** Waits for a process to print the console's address. */
export async function served(child) {
  const exited = once(child, 'exit');
  const stop = async (signal = 'SIGTERM') => void (child.kill(signal), child.kill('SIGCONT'), await exited);
  onTestFinished(() => stop());
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  for await (const line of createInterface({ input: child.stdout })) {
    said += `${line}\n`;
    const url = /http:\S+/.exec(line)?.[0];
    if (!url) continue;
    return { child, url, said, stop, ...clientOf(url) };
  }
  await exited;
  throw new Error(`It stopped without serving: ${said}`);
}

export async function openBrowser(url) {
  needsPrograms(process.env.CHROMIUM ?? 'chromium');
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const permissions = ['clipboard-read', 'clipboard-write'];
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, permissions });
  const page = await context.newPage();
  watchPage(page);
  await page.goto(url);
  await page.getByRole('navigation', { name: 'Views' }).waitFor();
  return { page, resize: (width, height) => page.setViewportSize({ width, height }) };
}

/** `goTo(page, 'History')`, or `goTo(page, 'Settings', 'Alarms')`. */
export async function goTo(page, view, section?) {
  await page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name: view }).click();
  await page.locator('main > *').first().waitFor();
  if (section) await page.getByRole('navigation', { name: 'Settings' }).getByRole('button', { name: section }).click();
}

export async function setTheme(page, theme) {
  await page.getByRole('combobox', { name: 'Theme' }).selectOption(theme);
  await page.locator(`html[data-theme=${theme}]`).waitFor();
}

/** What axe finds serious or critical on the page as it stands. */
export async function seriousViolations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
