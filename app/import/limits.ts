export const MAX_FILE_BYTES = 2 * 1024 ** 3;
export const MAX_LINE_CHARS = 65_536;
/** A longer cell is neither a number nor a time. */
export const MAX_VALUE_CHARS = 100;
export const MAX_COLUMNS = 1000;
/** Of a table that is read into memory. */
export const MAX_SERIES_ROWS = 2_000_000;
export const UPLOAD_CHUNK_BYTES = 256 * 1024;

export function checkFileSize(sizeBytes: number): void {
  if (sizeBytes === 0) throw new Error('The file is empty.');
  if (sizeBytes > MAX_FILE_BYTES) {
    throw new Error(`The file is larger than the limit of ${MAX_FILE_BYTES / 1024 ** 3} GiB: split it into parts.`);
  }
}
