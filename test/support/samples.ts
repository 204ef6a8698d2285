import { samplesOf } from '../../app/quantities/sample';

/** Values that an instrument has just given. */
export function freshSamples(values, timeMs = 0, quality = 'fresh') {
  const samples = samplesOf(values, timeMs, 'measured');
  for (const sample of Object.values(samples)) Object.assign(sample, { holdS: 180, quality });
  return samples;
}
