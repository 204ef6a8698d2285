import { significant } from '../format';

export type Interval = [low: number, high: number];

/** What every study says in words. */
export interface Finding {
  /** The result with its uncertainty and sample size; null with too little data. */
  summary: string | null;
  /** One sentence on what the result means. */
  meaning: string | null;
  /** With too little data, how much is needed. */
  needed: string | null;
  /** What about these particular data should temper the result. */
  cautions: string[];
}

export const tooLittle = (needed: string, cautions: string[] = []): Finding => ({
  summary: null,
  meaning: null,
  needed,
  cautions,
});

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export const intervalText = ([low, high]: Interval, format: (value: number) => string = significant): string =>
  `95 % interval ${format(low)} to ${format(high)}`;
