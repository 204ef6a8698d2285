import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { electronBinary, openBrowser, openDesktop, profile, ROOT, startServe } from '../support/console';

test('the window shows itself, also where the configuration folder cannot be written', async () => {
  const where = profile();
  mkdirSync(where.env.XDG_CONFIG_HOME);
  writeFileSync(join(where.env.XDG_CONFIG_HOME, 'seeing-console'), 'a file in place of the folder');
  const { page, inMain } = await openDesktop({ ...where, env: { ...where.env, TMPDIR: where.home } });
  await page.getByRole('meter').first().waitFor();
  await expect.poll(() => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())).toBe(true);
});

test('while a failed start shows its cause, a corrected one can run, and a signal ends the first', async () => {
  const where = profile({ bands: 'none' });
  const failed = spawn(await electronBinary(), [ROOT, '--no-sandbox', '--data', where.dataDir], { env: where.env });
  onTestFinished(() => void failed.kill('SIGKILL'));
  const exited = once(failed, 'exit');
  let said = '';
  failed.stderr.on('data', (text) => (said += text));
  await expect.poll(() => said).toMatch(/error: .*settings\.json[^]*bands/);
  writeFileSync(join(where.dataDir, 'settings.json'), '{}');
  await openDesktop(where);
  expect(failed.exitCode).toBeNull();
  failed.kill();
  expect((await exited)[0]).toBe(1);
});

test('a page whose script never runs says so', async () => {
  const { page } = await openBrowser((await startServe()).url);
  const warning = () =>
    page.evaluate(() => {
      for (const animation of document.getAnimations()) animation.finish();
      const { content, visibility } = getComputedStyle(document.body, '::after');
      return `${visibility} ${content}`;
    });
  expect(await warning()).not.toContain('has not started');
  await page.route('**/assets/*.js', (request) => request.abort());
  await page.reload();
  expect(await warning()).toMatch(/^visible .*has not started/);
});
