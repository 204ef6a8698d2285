import { isClock, parseStamp } from './calendar';
import { isMissingWord, isNumber } from './numbers';

export const isTime = (cell: string): boolean =>
  isClock(cell) || (!/^[\d\s]*$/.test(cell) && parseStamp(cell) !== null);
export const isDatum = (cell: string): boolean => isNumber(cell) || isTime(cell);
export const isValue = (cell: string): boolean => isDatum(cell) || isMissingWord(cell);
