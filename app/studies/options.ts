import * as z from 'zod';
import { timeMs } from '../commands/define';
import { shortText, tableOptions } from '../import/table-options';
import { SERIES_KINDS } from './allan/runs';

export const FACTOR_COLUMNS = ['sigmaArcsec', 'signalRatio', 'phaseRmsDeg', 'pathRmsUm', 'beamArcsec', 'band'] as const;

/** How to read a study's file. `columns` are by name or number from 1; whatever is left out is detected. */
export const factorFileOptions = tableOptions.extend({
  columns: z.partialRecord(z.enum(FACTOR_COLUMNS), shortText).optional(),
  units: z.partialRecord(z.enum(FACTOR_COLUMNS), shortText).optional(),
  /** For signal ratios with no band or beam beside them. */
  band: shortText.optional(),
});

export const allanFileOptions = tableOptions.extend({
  columns: z.partialRecord(z.enum(SERIES_KINDS), shortText).optional(),
  units: z.partialRecord(z.enum(SERIES_KINDS), shortText).optional(),
  /** For a file without times. */
  rateHz: z.number().min(1e-6).max(1e6).optional(),
});

export type FactorFileOptions = z.output<typeof factorFileOptions>;
export type AllanFileOptions = z.output<typeof allanFileOptions>;

const common = { timeMs, phaseRmsDeg: z.number().positive().lt(720).optional() };

/** What an operator types. A ratio keeps the beam that it was measured in, whatever becomes of the band. */
export const enteredMeasurement = z.union([
  z.strictObject({ ...common, sigmaArcsec: z.number().positive().lt(360) }),
  z.strictObject({ ...common, signalRatio: z.number().positive().max(2), beamArcsec: z.number().min(0.1).max(3600) }),
]);

export const keptMeasurements = z.array(z.strictObject({ id: z.uuid(), measurement: enteredMeasurement }));

export type EnteredMeasurement = z.output<typeof enteredMeasurement>;
export type KeptMeasurement = z.output<typeof keptMeasurements>[number];

export const MAX_STUDY_FILE_BYTES = { factor: 10 * 1024 ** 2, allan: 200 * 1024 ** 2 };
export const MAX_MEASUREMENTS = 20_000;

export function checkStudyFileSize(study: keyof typeof MAX_STUDY_FILE_BYTES, sizeBytes: number): void {
  const limit = MAX_STUDY_FILE_BYTES[study];
  if (sizeBytes > limit) throw new Error(`The file is larger than this study’s limit of ${limit / 1024 ** 2} MiB.`);
}
