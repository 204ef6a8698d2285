import { DAY_MS } from '../clock';
import { utDate } from '../format';

export const startOfDate = (date: string): number => Date.parse(`${date}T00:00Z`);

export const addDays = (date: string, days: number): string => utDate(startOfDate(date) + days * DAY_MS);

export function isNightDate(date: string): boolean {
  const timeMs = /^(19|20|21)\d\d-\d\d-\d\d$/.test(date) ? startOfDate(date) : NaN;
  return !Number.isNaN(timeMs) && utDate(timeMs) === date;
}
