/** Null, undefined and numbers that are not finite are missing, and are written as empty cells. */
export type CsvCell = string | number | boolean | null | undefined;

// What a spreadsheet would run as a formula, also in its full-width spellings.
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;

export function csvCell(cell: CsvCell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  const text = String(cell ?? '');
  const safe = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  // Semicolons and tabs are quoted too: some spreadsheets split on them, which could start a cell with a formula.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** One line, with its line end. Text stays text in a spreadsheet, and numbers keep every digit. */
export const csvRow = (cells: readonly CsvCell[]): string => `${cells.map(csvCell).join()}\n`;
