import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

const DIGEST_BYTES = 32;

export interface CachedBundle {
  wasCached: boolean;
  /** Keeps all that has been compiled so far for the next start. It never rejects. */
  save: () => Promise<void>;
}

/** Runs a CommonJS bundle with the code that an earlier start compiled for it, which is much quicker. */
export function loadWithCodeCache(file: string, cacheFile: string): CachedBundle {
  const source = readFileSync(file);
  // V8 compares only the source's length, and can crash on a damaged cache or on one from another build of itself.
  const runtime = JSON.stringify([process.versions, process.arch]);
  const digestWith = (code: Buffer) => createHash('sha256').update(runtime).update(source).update(code).digest();
  let cachedData: Buffer | undefined;
  try {
    const stored = readFileSync(cacheFile);
    const code = stored.subarray(DIGEST_BYTES);
    if (digestWith(code).equals(stored.subarray(0, DIGEST_BYTES))) cachedData = code;
  } catch {
    // This is the first start.
  }
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename: file, cachedData });
  const run = script.runInThisContext() as (...scope: unknown[]) => void;
  const module = { exports: {} };
  run(module.exports, createRequire(file), module, file, dirname(file));
  return {
    wasCached: script.cachedDataRejected === false,
    async save() {
      try {
        const code = script.createCachedData();
        await writeFile(cacheFile, Buffer.concat([digestWith(code), code]));
      } catch {
        // The next start is then a little slower, and no worse.
      }
    },
  };
}
