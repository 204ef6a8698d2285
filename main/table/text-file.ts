import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { checkFileSize, MAX_LINE_CHARS } from '../../app/import/limits';
import { Question, quoted } from '../../app/import/question';
import { evidentEncoding, markedEncoding } from '../common/text-encoding';

const CHUNK_BYTES = 65_536;

const OTHER_FORMATS: [signature: string, advice: string][] = [
  ['PK\x03\x04', 'a workbook or a zip archive: save or unpack it as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook: save it as CSV'],
  ['\x1f\x8b', 'compressed with gzip: unpack it first'],
  ['%PDF', 'a PDF, not a text table'],
  ['SQLite format', 'a database, not a text table'],
  ['SIMPLE  =', 'FITS, not a text table'],
  ['"TOB', 'a binary Campbell table: convert it to TOA5'],
  ['\xff\xfe\0\0', 'UTF-32: save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32: save it as UTF-8'],
];

function* chunksOf(path: string): Generator<Buffer, undefined> {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Digits are the same in every code page, so falling back on windows-1252 can misspell a heading but never a value. */
function likelyEncoding(head: Buffer): string {
  if (head.filter((byte) => byte > 0 && byte < 9).length > head.length / 100) {
    throw new Error('The file is binary, not a text table.');
  }
  const text = new TextDecoder().decode(head, { stream: true });
  const broken = text.split('\ufffd').length - 1;
  return broken > (text.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) ? 'windows-1252' : 'utf-8';
}

function knownEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new Question('encoding', `The encoding ${quoted(label)} is not known.`);
  }
}

function sizeOf(path: string): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no file ${path}.`);
  if (!stats.isFile()) throw new Error(`${path} is ${stats.isDirectory() ? 'a folder' : 'not an ordinary file'}.`);
  checkFileSize(stats.size);
  return stats.size;
}

export class TextFile {
  readonly sizeBytes: number;
  readonly encoding: string;
  /** How far the latest pass has come, from 0 to 1. */
  progress = 0;

  constructor(
    readonly path: string,
    encoding?: string,
  ) {
    this.sizeBytes = sizeOf(path);
    const [head = Buffer.alloc(0)] = chunksOf(path);
    const other = OTHER_FORMATS.find(([signature]) => head.toString('latin1', 0, 16).startsWith(signature));
    if (other) throw new Error(`The file is ${other[1]}.`);
    this.encoding =
      markedEncoding(head) ?? (encoding ? knownEncoding(encoding) : (evidentEncoding(head) ?? likelyEncoding(head)));
  }

  /** Lines, some hundreds at a time. The last batch holds only what follows the last line end, which may be nothing. */
  *batches(): Generator<{ lines: string[]; isLast: boolean }> {
    const decoder = new TextDecoder(this.encoding);
    let rest = '';
    let readBytes = 0;
    let endedInReturn = false;
    for (const chunk of chunksOf(this.path)) {
      this.progress = Math.min(1, (readBytes += chunk.length) / this.sizeBytes);
      let text = decoder.decode(chunk, { stream: true });
      if (endedInReturn && text.startsWith('\n')) text = text.slice(1);
      endedInReturn = text.endsWith('\r');
      const lines = (rest + text).split(text.includes('\r') ? /\r\n?|\n/ : '\n');
      if ((lines[0] as string).length > MAX_LINE_CHARS) {
        throw new Error(`The file has a line longer than the limit of ${MAX_LINE_CHARS} characters.`);
      }
      rest = lines.pop() as string;
      yield { lines, isLast: false };
    }
    yield { lines: [rest], isLast: true };
  }
}
