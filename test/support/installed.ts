import { execFileSync, spawn } from 'node:child_process';
import { chownSync, cpSync, existsSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { openBrowser, profile, ROOT, served } from './console';
import { needsPrograms } from './needs';
import { scratchDir } from './scratch';
import { bothConnected, twoInstruments } from './wired';

export const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** The project's files as they stand, so that building there leaves this checkout's own build alone. */
export function copyOfProject({ withModules }) {
  needsPrograms('git');
  const copy = scratchDir();
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  if (withModules) symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  return copy;
}

/** Runs an installed console on two ptys, as the user `uid` if one is given. */
export async function expectWorkingConsole([program, ...args], uid?) {
  const { phase, humidity, instruments } = await twoInstruments();
  const { dataDir, env, home } = profile({ instruments });
  const own = [home, dataDir, join(dataDir, 'settings.json'), dirname(phase.path), phase.path, humidity.path];
  if (uid) for (const path of own) chownSync(path, uid, uid);
  const options = { env: { ...env, HOME: home, XDG_CACHE_HOME: home }, cwd: home, uid, gid: uid };
  const { url, state, command } = await served(spawn(program, [...args, '--data', dataDir, '--port', '0'], options));
  await bothConnected(dataDir);
  phase.write('\n4.0\n');
  await expect.poll(async () => (await state()).sigmaArcsec).toBe(2);
  const { result, error } = await command('takeSnapshot');
  expect(error ?? existsSync(`${result.file}.png`)).toBe(true);
  const { page } = await openBrowser(url);
  expect(await page.getByRole('meter').last().getAttribute('aria-valuenow')).toBe('74.3');
}
