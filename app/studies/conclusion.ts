import { counted, significant } from '../common/format';

export type Interval = [low: number, high: number];

/** What every study says in words. */
export interface Conclusion {
  /** The result with its uncertainty and sample size; null with too little data. */
  summary: string | null;
  /** One sentence on what the result means. */
  meaning: string | null;
  /** With too little data, how much is needed. */
  needed: string | null;
  /** What about these particular data should temper the result. */
  cautions: string[];
}

export const tooLittle = (needed: string, cautions: string[] = []): Conclusion => ({
  summary: null,
  meaning: null,
  needed,
  cautions,
});

/** With thousands grouped: `12,500 samples`. */
export const countOf = (count: number, noun: string): string => counted(count, noun, count.toLocaleString('en-US'));

export const intervalText = ([low, high]: Interval, format: (value: number) => string = significant): string =>
  `95 % interval ${format(low)} to ${format(high)}`;
