import { randomUUID } from 'node:crypto';
import { appendFile, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { HOUR_MS, type Cancel } from '../../app/common/clock';
import { checkFileSize, MAX_FILE_BYTES } from '../../app/import/limits';
import type { StationContext } from '../station/context';

const MAX_UPLOADS = 8;
const MAX_TOTAL_BYTES = 2 * MAX_FILE_BYTES;
const KEEP_MS = 6 * HOUR_MS;

type Host = Pick<StationContext, 'clock' | 'dataDir' | 'onClose' | 'log'>;

interface Upload {
  name: string;
  path: string;
  sizeBytes: number;
  writtenBytes: number;
  isWriting: boolean;
  cancelExpiry: Cancel;
}

/** Files that screens have sent. They lie in the data folder, since the system's temporary folder may be memory. */
export class Uploads {
  readonly #files = new Map<string, Upload>();
  readonly #dir: string;
  readonly #cleared: Promise<void>;

  constructor(private readonly station: Host) {
    this.#dir = join(station.dataDir, '.uploads');
    // A station that was killed may have left some behind.
    this.#cleared = this.#remove(this.#dir);
    station.onClose(async () => {
      await Promise.all([...this.#files.keys()].map((id) => this.discard(id)));
      await this.#remove(this.#dir);
    });
  }

  /** The oldest uploads make room: a screen that was closed never discards its own. */
  async begin(name: string, sizeBytes: number): Promise<string> {
    checkFileSize(sizeBytes);
    const id = randomUUID();
    const cancelExpiry = this.station.clock.after(KEEP_MS, () => void this.discard(id));
    this.#files.set(id, {
      name,
      path: join(this.#dir, id),
      sizeBytes,
      writtenBytes: 0,
      isWriting: false,
      cancelExpiry,
    });
    for (const oldest of this.#files.keys()) {
      const totalBytes = [...this.#files.values()].reduce((sum, upload) => sum + upload.sizeBytes, 0);
      if (this.#files.size <= MAX_UPLOADS && totalBytes <= MAX_TOTAL_BYTES) break;
      await this.discard(oldest);
    }
    await this.#cleared;
    await mkdir(this.#dir, { recursive: true });
    return id;
  }

  async append(id: string, offsetBytes: number, bytes: Uint8Array): Promise<void> {
    const upload = this.#get(id);
    if (upload.isWriting || offsetBytes !== upload.writtenBytes)
      throw new Error('A part of the file came out of turn.');
    if (offsetBytes + bytes.length > upload.sizeBytes) throw new Error('The file is larger than was announced.');
    upload.isWriting = true;
    try {
      await appendFile(upload.path, bytes);
    } catch (error) {
      await this.discard(id);
      throw error;
    }
    upload.writtenBytes += bytes.length;
    upload.isWriting = false;
    if (!this.#files.has(id)) await this.#remove(upload.path);
  }

  /** A file that has arrived whole. */
  file(id: string): { name: string; path: string } {
    const { name, path, sizeBytes, writtenBytes } = this.#get(id);
    if (writtenBytes < sizeBytes) throw new Error('The file has not arrived whole: choose it again.');
    return { name, path };
  }

  async discard(id: string): Promise<void> {
    const upload = this.#files.get(id);
    if (!upload) return;
    this.#files.delete(id);
    upload.cancelExpiry();
    await this.#remove(upload.path);
  }

  #get(id: string): Upload {
    const upload = this.#files.get(id);
    if (!upload) throw new Error('The station no longer has that file: choose it again.');
    return upload;
  }

  async #remove(path: string): Promise<void> {
    await rm(path, { recursive: true, force: true }).catch((error: Error) =>
      this.station.log(`Could not remove ${path}: ${error.message}`),
    );
  }
}
