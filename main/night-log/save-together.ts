import { closeSync, fsyncSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each content under how its file's name ends. */
export type Files = Record<string, string | Uint8Array>;

const isTaken = (error: unknown) => (error as NodeJS.ErrnoException).code === 'EEXIST';

function create(stem: string, files: Files): void {
  const created: string[] = [];
  try {
    for (const [ending, content] of Object.entries(files)) {
      const descriptor = openSync(stem + ending, 'wx');
      created.push(stem + ending);
      try {
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const path of created) rmSync(path, { force: true });
    throw error;
  }
}

/** Writes all the files or none, under a name that no file has yet. Returns their path less the endings. */
export function saveTogether(folder: string, name: string, files: Files): string {
  mkdirSync(folder, { recursive: true });
  for (let copy = 1; ; copy++) {
    const stem = join(folder, copy === 1 ? name : `${name}_${copy}`);
    try {
      create(stem, files);
      return stem;
    } catch (error) {
      if (!isTaken(error)) throw error;
    }
  }
}
