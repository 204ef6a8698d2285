import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { download } from '../../build/electron.js';
import { displayFlags, whyItNeverRan } from '../../build/launching.js';
import { scratchDir } from '../support/scratch';

test('Wayland goes through XWayland, if there is one and the user has not chosen', () => {
  const env = { XDG_SESSION_TYPE: 'wayland', DISPLAY: ':0' };
  expect(displayFlags(env, [])).toEqual(['--ozone-platform=x11']);
  expect(displayFlags(env, ['--ozone-platform=wayland'])).toEqual([]);
  expect(displayFlags({ XDG_SESSION_TYPE: 'wayland' }, [])).toEqual([]);
});

test('a forbidden sandbox is named, with its cure', () => {
  const printed = 'FATAL: The SUID sandbox helper binary was found, but is not configured correctly.';
  expect(whyItNeverRan('/dist/electron', 'SIGTRAP', printed).cure).toMatch(/sudo chmod 4755 '.dist.chrome-sandbox'$/);
  expect(whyItNeverRan('/dist/electron', 127, 'libgtk-3.so.0')).toEqual({
    reason: 'Electron could not run here (127)',
  });
});

test.each([0, 1])('a download is announced, and explained if it fails: exit code %i', (code) => {
  const [installer, said] = [join(scratchDir(), 'install.cjs'), []];
  writeFileSync(installer, `process.exit(${code})`);
  download(installer, (line) => said.push(line));
  expect(said[0]).toContain('Downloading Electron');
  expect(/ELECTRON_GET_USE_PROXY.*ELECTRON_MIRROR/.test(said.join())).toBe(code === 1);
});
