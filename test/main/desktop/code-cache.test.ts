import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchDir } from '../../support/scratch';

/** Each start is a process of its own, since V8 also remembers what one process has compiled. */
function installed(cacheName = 'cache') {
  const folder = scratchDir();
  const [loader, bundle, cache] = ['loader.cjs', 'app.cjs', cacheName].map((name) => join(folder, name));
  const entryPoints = [join(import.meta.dirname, '../../../main/desktop/code-cache.ts')];
  buildSync({ entryPoints, outfile: loader, bundle: true, platform: 'node' });
  const install = (word) =>
    writeFileSync(bundle, `console.log('${word}', require('node:path').relative(__dirname, __filename))`);
  const script = `const [, loader, ...files] = process.argv, app = require(loader).loadWithCodeCache(...files);
    app.save().then(() => console.log(app.wasCached ? 'cached' : 'compiled'))`;
  const start = () =>
    execFileSync(process.execPath, ['-e', script, loader, bundle, cache], { encoding: 'utf8' }).replace(/\s+/g, ' ');
  install('old');
  return { cache, install, start };
}

test('the second start uses the cache, and an upgrade of the same length never runs the old code', () => {
  const { install, start } = installed();
  expect([start(), start()]).toEqual(['old app.cjs compiled ', 'old app.cjs cached ']);
  install('new');
  expect([start(), start()]).toEqual(['new app.cjs compiled ', 'new app.cjs cached ']);
});

test.each([
  ['empty', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length - 8)],
  ['damaged', (bytes) => bytes.fill(0xff, bytes.length - 200)],
])('a cache that is %s is not used, and is replaced', (_, spoil) => {
  const { cache, start } = installed();
  start();
  writeFileSync(cache, spoil(readFileSync(cache)));
  expect([start(), start()]).toEqual(['old app.cjs compiled ', 'old app.cjs cached ']);
});

test('the app starts where no cache can be written', () => {
  const { start } = installed('no such folder/cache');
  expect([start(), start()]).toEqual(['old app.cjs compiled ', 'old app.cjs compiled ']);
});
