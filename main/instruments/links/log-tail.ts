import { constants, type Stats } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { TextDecoder } from 'node:util';
import { evidentEncoding } from '../../common/text-encoding';
import { LinkTrouble } from './link';

const MOST_BYTES = 64 * 1024;
const MARK_BYTES = 128;
/** A file that has just been begun holds no more than this. A longer one was copied or moved into place. */
const MOST_IN_A_NEW_FILE = 4096;
const NONE = Buffer.alloc(0);

const isLineEnd = (byte: number | undefined) => byte === 10 || byte === 13;

async function bytesAt(file: FileHandle, from: number, to: number): Promise<Buffer> {
  const buffer = Buffer.alloc(Math.max(to - from, 0));
  return buffer.subarray(0, buffer.length && (await file.read(buffer, 0, buffer.length, from)).bytesRead);
}

/** A place in a log that someone else is writing. It gives only whole lines, and only those begun since it opened. */
export class LogTail {
  #file: FileHandle | null = null;
  #seen: Stats | null = null;
  #offset = 0;
  /** The bytes just before the offset. They show whether the file is still the one that was being read. */
  #mark: Buffer = NONE;
  #unfinished: Buffer = NONE;
  #isInOldLine = false;
  /** For a file in UTF-16, whose lines are passed on in UTF-8. */
  #decoder: TextDecoder | null = null;

  constructor(private readonly path: string) {}

  /** Passes over all that is there now. */
  async skipToEnd(): Promise<void> {
    const { size } = (this.#seen = await this.#reopen());
    await this.#moveTo(size);
  }

  /** The lines that have been finished since the last call. Throws ENOENT if there are none and the name has gone. */
  async next(): Promise<Buffer> {
    const [file, seen] = [this.#file as FileHandle, this.#seen as Stats];
    // The name is looked up first, so that the last lines of a rotated file are read before it is left.
    const named = await stat(this.path).catch((error: Error) => error);
    const lines = (await this.#isUnbroken()) ? await this.#readOn(await file.stat()) : null;
    if (lines?.length) return lines;
    if (named instanceof Error) throw named;
    if (lines && named.ino === seen.ino && named.dev === seen.dev) return NONE;
    const now = (this.#seen = await this.#reopen());
    // Some programs write the whole log afresh to add a line.
    if (this.#offset > 0 && (await this.#isUnbroken())) return this.#readOn(now);
    const isJustBegun = now.size <= MOST_IN_A_NEW_FILE && now.mtimeMs >= seen.mtimeMs;
    await this.#moveTo(isJustBegun ? 0 : now.size);
    return this.#readOn(now);
  }

  async close(): Promise<void> {
    await this.#file?.close().catch(() => undefined);
    this.#file = null;
  }

  async #reopen(): Promise<Stats> {
    // Opening a pipe or a device could take its data from the program that it is meant for.
    if (!(await stat(this.path)).isFile()) throw new LinkTrouble('That is not a plain file.', 'Name the log itself.');
    const file = await open(this.path, constants.O_RDONLY);
    await this.close();
    this.#file = file;
    return file.stat();
  }

  #before(offset: number): Promise<Buffer> {
    return bytesAt(this.#file as FileHandle, Math.max(offset - MARK_BYTES, 0), offset);
  }

  async #isUnbroken(): Promise<boolean> {
    return (await this.#before(this.#offset)).equals(this.#mark);
  }

  async #findEncoding(): Promise<void> {
    const encoding = evidentEncoding(await bytesAt(this.#file as FileHandle, 0, MARK_BYTES));
    this.#decoder = encoding && encoding !== 'utf-8' ? new TextDecoder(encoding) : null;
  }

  #decoded(bytes: Buffer): Buffer {
    return this.#decoder ? Buffer.from(this.#decoder.decode(bytes, { stream: true })) : bytes;
  }

  async #moveTo(place: number): Promise<void> {
    await this.#findEncoding();
    const offset = this.#decoder ? place - (place % 2) : place;
    [this.#offset, this.#mark, this.#unfinished] = [offset, await this.#before(offset), NONE];
    const last = this.#decoded(this.#mark).at(-1);
    this.#isInOldLine = last !== undefined && !isLineEnd(last);
  }

  async #readOn(stats: Stats): Promise<Buffer> {
    this.#seen = stats;
    // So much at once is a flood or a copy, and the start of it is not news.
    if (stats.size - this.#offset > MOST_BYTES) await this.#moveTo(stats.size);
    if (this.#offset === 0) {
      // It takes two bytes to show the encoding.
      if (stats.size < 2) return NONE;
      await this.#findEncoding();
    }
    const added = await bytesAt(this.#file as FileHandle, this.#offset, stats.size);
    this.#offset += added.length;
    this.#mark = Buffer.concat([this.#mark, added]).subarray(-MARK_BYTES);
    const bytes = Buffer.concat([this.#unfinished, this.#decoded(added)]);
    const end = bytes.findLastIndex(isLineEnd) + 1;
    const start = this.#isInOldLine ? bytes.findIndex(isLineEnd) + 1 : 0;
    if (end > 0) this.#isInOldLine = false;
    this.#unfinished = bytes.subarray(end);
    if (this.#unfinished.length > MOST_BYTES) [this.#unfinished, this.#isInOldLine] = [NONE, true];
    return bytes.subarray(start, end);
  }
}
