import type { Separator } from '../../app/import/table-options';

export const SEPARATOR_CHARS: Record<Separator, string> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  bar: '|',
  space: ' ',
};

export const COMMENT_MARK = /^\s*(?:[#%!]+|\/\/|```)/;

/** Null where a quoted cell is still open at the end of the text. */
export type Splitter = (text: string) => string[] | null;

const unquote = (text: string) => text.replaceAll('""', '"').trim();

function splitOnSpaces(text: string): string[] {
  if (!text.includes('"')) return text.trim().split(/\s+/);
  return Array.from(text.matchAll(/"((?:[^"]|"")*)"(?=\s|$)|\S+/g), ([cell, inner]) => unquote(inner ?? cell));
}

/** Cells come trimmed. A general CSV parser cannot split on runs of spaces, and is five times slower on plain lines. */
export function splitter(separator: Separator): Splitter {
  if (separator === 'space') return splitOnSpaces;
  const char = SEPARATOR_CHARS[separator];
  const quotedCell = new RegExp(` *"((?:[^"]|"")*)(" *(?=[${char}]|$)|$)`, 'y');
  return (text) => {
    const hasQuotes = text.includes('"');
    const cells = [];
    for (let start = 0, end; start <= text.length; start = end + 1) {
      quotedCell.lastIndex = start;
      const match = hasQuotes ? quotedCell.exec(text) : null;
      if (match?.[2] === '') return null;
      end = match ? quotedCell.lastIndex : text.indexOf(char, start);
      if (end < 0) end = text.length;
      cells.push(match ? unquote(match[1] as string) : text.slice(start, end).trim());
    }
    return cells;
  };
}

/** One line on its own, even if it ends inside a quoted cell. */
export function cellsOf(text: string, separator: Separator): string[] {
  const split = splitter(separator);
  return split(text) ?? split(`${text}"`) ?? [text];
}

/** The number of cells, less any empty ones at the end. */
export const filledWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

export const MAX_LINES_IN_ROW = 20;

/**
 * How many lines belong to a row whose first line, `lines[at]`, ends inside a quoted cell. It is 1 where that quote
 * is never properly closed, so that a damaged row does not swallow those below it.
 */
export function linesInRow(lines: string[], at: number): number {
  const following = lines.slice(at + 1, at + MAX_LINES_IN_ROW);
  for (const [count, line] of following.entries()) {
    const parts = line.replaceAll('""', '').split('"');
    if (parts.length > 1 && !/^ *([,;\t|]|$)/.test(parts[1] as string)) break;
    if (parts.length % 2 === 0) return count + 2;
  }
  return 1;
}
