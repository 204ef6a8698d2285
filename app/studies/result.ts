import { significant } from '../common/format';
import type { AllanStudy } from './allan/study';
import type { CorrelationStudy } from './correlation/study';
import type { FactorStudy } from './factor/study';

export type Study = FactorStudy | CorrelationStudy | AllanStudy;

export interface Provenance {
  /** Where the data came from, in a few words. */
  source: string;
  simulated: boolean;
}

export type Result<Of extends Study = Study> = Of & Provenance;

export const TITLES: Record<Study['study'], string> = {
  factor: 'Conversion factor',
  correlate: 'Seeing, opacity and humidity',
  allan: 'How the noise averages down',
};

/** The value that adopting a result would set, or why it may not be adopted. */
export function adoptable(result: Result<FactorStudy | AllanStudy>): number | string {
  const value = result.study === 'factor' ? result.arcsecPerDegree : result.b;
  if (value === null) return 'There is no result to adopt.';
  if (result.simulated) return 'A result from simulated data cannot be adopted.';
  if (result.study === 'allan' && !result.resolved) return 'This b is not the sky’s, and would silence real alarms.';
  return Number(significant(value));
}
