import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { messageOf } from '../../app/errors';
import { parseSettings, type Settings } from '../../app/settings';

/** Editors on Windows add a byte-order mark, and some save UTF-16. */
function decode(bytes: Buffer): string {
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE();
  const isBigEndian = mark === 0xfeff || bytes[0] === 0;
  const isLittleEndian = mark === 0xfffe || bytes[1] === 0;
  const encoding = isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('its text is not Unicode; save it as UTF-8');
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const problem = messageOf(error).replace(/\s+/g, ' ');
    const position = /position (\d+)/.exec(problem)?.[1];
    const line = position === undefined ? '' : ` on line ${text.slice(0, Number(position)).split('\n').length}`;
    throw new Error(`not valid JSON${line} (${problem})`, { cause: error });
  }
}

/** A file that is not there gives the defaults. A broken one is an error: it is never guessed at. */
export function readSettings(file: string): Settings {
  if (!existsSync(file)) return parseSettings({});
  try {
    return parseSettings(parseJson(decode(readFileSync(file))));
  } catch (error) {
    throw new Error(`Settings file ${file}: ${messageOf(error)}. The file was left as it is.`, { cause: error });
  }
}

export function writeSettings(file: string, settings: Settings): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileAtomic.sync(file, `${JSON.stringify(settings, null, 2)}\n`);
  } catch (error) {
    throw new Error(`Could not save ${file}: ${messageOf(error)}`, { cause: error });
  }
}
