// Follows a log that another program is writing. It asks the disk, since a network mount gives no word of changes.
import { setTimeout as sleep } from 'node:timers/promises';
import { LinkTrouble, type Link } from './link';
import { LogTail } from './log-tail';

/** Node has four threads for files. Stalled disks may hold two, and the settings and the log keep the others. */
const MOST_AT_ONCE = 2;
const TURN_MS = 10;

export interface FileOptions {
  lookEveryMs: number;
  /** A disk that takes this long has stalled, and a name that is missing for this long is not just being rotated. */
  patienceMs: number;
  tail: Pick<LogTail, 'skipToEnd' | 'next' | 'close'>;
}

const busyPaths = new Set<string>();

const stalled = () => new LinkTrouble('The disk that holds the file does not answer.', 'Check the disk or its mount.');
const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

function troubleFrom(error: unknown): LinkTrouble {
  if (error instanceof LinkTrouble) return error;
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return new LinkTrouble('The file is not there.', 'Check its name, its mount, and the program that writes it.');
  if (code === 'EACCES' || code === 'EPERM')
    return new LinkTrouble('This user has no permission to read the file.', 'Have its owner allow that.');
  return new LinkTrouble(`The file cannot be read (${code ?? 'unknown error'}).`, 'Check the disk or its mount.');
}

export async function openFile(path: string, options: Partial<FileOptions> = {}): Promise<Link> {
  const { lookEveryMs = 200, patienceMs = 3000, tail = new LogTail(path) } = options;
  const closing = new AbortController();
  const pause = (delayMs: number) => sleep(delayMs, undefined, { signal: closing.signal });
  let working: Promise<unknown> = Promise.resolve();

  /** A call that has stalled cannot be taken back, so no other is made on that file until it has returned. */
  async function onDisk<Result>(work: () => Promise<Result>): Promise<Result> {
    for (let waitedMs = 0; busyPaths.has(path) || busyPaths.size >= MOST_AT_ONCE; waitedMs += TURN_MS) {
      if (waitedMs >= patienceMs) throw stalled();
      await pause(TURN_MS);
    }
    busyPaths.add(path);
    const done = work().finally(() => busyPaths.delete(path));
    working = done.catch(() => undefined);
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(stalled()), patienceMs)));
    return Promise.race([done, late]).finally(() => clearTimeout(timer));
  }

  function close(): Promise<void> {
    closing.abort();
    void working.then(() => tail.close());
    return Promise.resolve();
  }

  await onDisk(() => tail.skipToEnd()).catch(async (error: unknown) => {
    await close();
    throw troubleFrom(error);
  });
  return {
    settleMs: 1,
    async read() {
      for (let missingMs = 0; ;) {
        try {
          await pause(lookEveryMs);
          const lines = await onDisk(() => tail.next());
          if (lines.length > 0) return lines;
          missingMs = 0;
        } catch (error) {
          missingMs += lookEveryMs;
          if (codeOf(error) !== 'ENOENT' || missingMs > patienceMs) throw troubleFrom(error);
        }
      }
    },
    // The console only reads, so a driver's polls go nowhere.
    write: () => Promise.resolve(),
    close,
  };
}
