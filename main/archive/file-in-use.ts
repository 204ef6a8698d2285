import {
  closeSync,
  createReadStream,
  createWriteStream,
  fstatSync,
  openSync,
  readSync,
  rmSync,
  statSync,
} from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { HEADER_BYTES, moveLog, usesLog } from './damage';

const SCHEMA_COUNTER_OFFSET = 40;

export const inodeOf = (file: string): bigint | undefined =>
  statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;

/**
 * The archive file that the station has open, whatever becomes of its name. SQLite would go on writing to one that
 * was deleted or replaced, and all of that would be lost. Closing any descriptor of a file drops the process's locks
 * on it, so this one stays open for as long as the database does.
 */
export class FileInUse {
  readonly inode: bigint;
  readonly #descriptor: number;
  readonly #logInode: bigint | undefined;
  #last = { size: 0, schemaCounter: 0 };

  constructor(private readonly file: string) {
    this.#descriptor = openSync(file, 'r');
    this.inode = fstatSync(this.#descriptor, { bigint: true }).ino;
    this.#logInode = inodeOf(`${file}-wal`);
    this.mishap();
  }

  /** Whether some folder still lists it. */
  get hasName(): boolean {
    return fstatSync(this.#descriptor).nlink > 0;
  }

  mishap(): 'deleted or moved' | 'replaced' | 'overwritten' | 'parted from its log' | null {
    const inode = inodeOf(this.file);
    if (inode !== this.inode) return inode === undefined ? 'deleted or moved' : 'replaced';
    const header = Buffer.alloc(HEADER_BYTES);
    const { size } = fstatSync(this.#descriptor);
    readSync(this.#descriptor, header, 0, HEADER_BYTES, 0);
    const schemaCounter = header.readUInt32BE(SCHEMA_COUNTER_OFFSET);
    // Only VACUUM shrinks a database, and it advances that counter.
    if (!usesLog(header) || (size < this.#last.size && schemaCounter <= this.#last.schemaCounter)) return 'overwritten';
    this.#last = { size, schemaCounter };
    return inodeOf(`${this.file}-wal`) === this.#logInode ? null : 'parted from its log';
  }

  /** Left where it is, this file's log would be played into the file that took its place, and ruin that. */
  moveLogTo(target: string): void {
    const inode = inodeOf(`${this.file}-wal`);
    if (inode === this.#logInode) moveLog(this.file, target);
    else rmSync(`${this.file}-shm`, { force: true });
  }

  /** Gives its contents a name again, in the background, and closes it. */
  async saveAs(target: string): Promise<void> {
    const partial = `${target}.partial`;
    try {
      await pipeline(createReadStream('', { fd: this.#descriptor, start: 0 }), createWriteStream(partial));
      await rename(partial, target);
    } finally {
      await rm(partial, { force: true });
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
