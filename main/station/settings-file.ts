import { existsSync, readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { messageOf } from '../../app/common/errors';
import { maskedText } from '../../app/settings/secrets';
import { parseSettings, type Settings } from '../../app/settings/settings';
import { decodeUnicode } from '../common/text-encoding';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const words = messageOf(error).replace(/\s+/g, ' ');
    // The parser may quote a scrap of the text, which is too short for a password in it to be found and masked.
    const problem = maskedText(text) === text ? words : words.replace(/, (\.{3})?".*/, '');
    const position = /position (\d+)/.exec(problem)?.[1];
    const line = position === undefined ? '' : ` on line ${text.slice(0, Number(position)).split('\n').length}`;
    throw new Error(`not valid JSON${line} (${problem})`, { cause: error });
  }
}

/** A file that is not there gives the defaults. A broken one is an error: it is never guessed at. */
export function readSettings(file: string): Settings {
  if (!existsSync(file)) return parseSettings({});
  try {
    return parseSettings(parseJson(decodeUnicode(readFileSync(file))));
  } catch (error) {
    throw new Error(`Settings file ${file}: ${messageOf(error)}. The file was left as it is.`, { cause: error });
  }
}

/** Each band's flux as the file spells it, before the chosen target's takes its place. The file must be valid. */
export function writtenFluxes(file: string): (number | null | undefined)[] {
  if (!existsSync(file)) return [];
  const { bands = [] } = parseJson(decodeUnicode(readFileSync(file))) as { bands?: { fluxJy?: number | null }[] };
  return bands.map(({ fluxJy }) => fluxJy);
}

export async function writeSettings(file: string, settings: Settings): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomic(file, `${JSON.stringify(settings, null, 2)}\n`);
  } catch (error) {
    throw new Error(`Could not save ${file}: ${messageOf(error)}`, { cause: error });
  }
}
