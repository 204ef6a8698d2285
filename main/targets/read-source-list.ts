import { checkListSize, type Answers, type SourceList } from '../../app/targets/source-list';
import { TextFile } from '../table/text-file';
import { findHeader, readCsv } from './csv';
import { isIramRow, readIram } from './iram';
import { isJcmtRow, readJcmt } from './jcmt';
import { ListBuilder } from './list-builder';

/** The content tells the format. The name is a hint only for a `.sou` whose rows are bare coordinates. */
function readRows(lines: string[], name: string, list: ListBuilder): SourceList['format'] {
  if (lines.some(isJcmtRow)) {
    readJcmt(lines, list);
    return 'jcmt';
  }
  const header = findHeader(lines);
  const hasCells = header !== undefined && header.separator !== 'space' && header.headings.length > 1;
  if (!hasCells && (/\.sou$/i.test(name) || lines.some(isIramRow))) {
    readIram(lines, list);
    return 'iram';
  }
  if (!header) {
    throw new Error(
      'This is no JCMT catalogue or IRAM source list, and no line has headings such as Name, RA and Dec.',
    );
  }
  readCsv(lines, header, list);
  return 'csv';
}

export function readSourceList(path: string, answers: Answers = {}, name = path): SourceList {
  const file = new TextFile(path);
  checkListSize(file.sizeBytes);
  // A DOS editor may end the file with Ctrl-Z.
  const lines = [...file.batches()].flatMap((batch) => batch.lines).map((line) => line.replace('\x1a', ''));
  const builder = new ListBuilder(answers);
  const list = builder.finish(readRows(lines, name, builder));
  const doubtful = file.encoding.startsWith('utf') ? /\ufffd/ : /\P{ASCII}/u;
  const guessed = list.sources.find((source) => doubtful.test(source.name));
  if (guessed)
    list.notes.unshift(
      `The file is not Unicode, so a name such as that on line ${guessed.line} may be misspelt. If it is, save the file as UTF-8.`,
    );
  return list;
}
