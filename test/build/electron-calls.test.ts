import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { callsIn, faultsIn } from '../../build/electron-calls.js';

const WRONG = `const named = ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize('wide');
inMain(({ clipboard }) => clipboard.readImage());
desktop.inMain(named);`;

test('every Electron call in the tests is in the shipped version, and ones that are not would be caught', () => {
  const folder = join(import.meta.dirname, '..');
  const calls = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')])
    .flatMap(([name, text]) => (text.includes('inMain') ? callsIn(name, text) : []));
  expect(calls.length).toBeGreaterThan(15);
  expect(faultsIn([...calls, ...callsIn('wrong', WRONG)])).toEqual([
    expect.stringMatching(/^wrong:2: Property 'readImage' does not exist/),
    expect.stringMatching(/^wrong:3: Expected 2-3 arguments/),
  ]);
});
