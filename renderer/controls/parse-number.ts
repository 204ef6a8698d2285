/** A number as typed, with a point or a comma. Null for nothing; NaN if it is no number, or could be two ("1,500"). */
export function parseNumber(typed: string): number | null {
  const text = typed.trim().replace('−', '-');
  if (text === '') return null;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return NaN;
  const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
