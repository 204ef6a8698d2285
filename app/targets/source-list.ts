import * as z from 'zod';
import type { Position } from './coordinates';

export const MAX_LIST_BYTES = 2 * 1024 ** 2;

export function checkListSize(sizeBytes: number): void {
  if (sizeBytes > MAX_LIST_BYTES) {
    throw new Error(`The file is larger than the limit of ${MAX_LIST_BYTES / 1024 ** 2} MiB for a source list.`);
  }
}

export const FORMAT_LABELS = { jcmt: 'JCMT catalogue', iram: 'IRAM source list', csv: 'table' };
export const EQUINOXES = ['J2000', 'B1950'] as const;
export const RA_UNITS = ['degrees', 'hours'] as const;

/** The operator's answers to what a file leaves open. */
export const answersSchema = z.strictObject({
  equinox: z.enum(EQUINOXES).optional(),
  raUnit: z.enum(RA_UNITS).optional(),
  fluxWavelengthMm: z.number().min(0.1).max(30).optional(),
});
export type Answers = z.output<typeof answersSchema>;

export const QUESTIONS: Record<keyof Answers, string> = {
  equinox: 'Some rows name no coordinate system, and are skipped until you give their equinox.',
  raUnit: 'Some right ascensions could be in hours or in degrees, and are skipped until you say which.',
  fluxWavelengthMm: 'Some fluxes have no wavelength, and are left out until you give it.',
};

export interface ListedSource {
  line: number;
  name: string;
  aliases: string[];
  position: Position | null;
  fluxes: { wavelengthMm: number; fluxJy: number }[];
}

export interface SkippedRow {
  line: number;
  text: string;
  reason: string;
}

/** What a file holds, with each source once. */
export interface SourceList {
  format: keyof typeof FORMAT_LABELS;
  sources: ListedSource[];
  skipped: SkippedRow[];
  /** What was left out of rows that were taken. */
  notes: string[];
  /** What the file leaves open, whether or not it has been answered. */
  questions: (keyof Answers)[];
}
