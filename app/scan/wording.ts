import { percent } from '../common/format';
import { share } from '../night/content/wording';
import type { BandGrade } from './grade';

export const EXAMPLES_NOTE = 'It rests on example values that the site has not confirmed.';

/** The parts of a band's reason that its figures do not already show. */
export const remarksOn = ({ reason }: BandGrade): string[] =>
  reason?.split('; ').filter((part) => !/^(mean signal|the signal fell|refraction dominated)/.test(part)) ?? [];

/** As `0.85 mm good: signal 97.0 %, worst 93.1 %, dominated 0 %`. */
export function bandGradeText(band: BandGrade, remarks = remarksOn(band)): string {
  const { name, grade, meanSignal, worstSignal, dominatedShare } = band;
  const figures = [
    meanSignal !== null && `signal ${percent(meanSignal)}, worst ${percent(worstSignal)}`,
    dominatedShare !== null && `dominated ${share(dominatedShare)}`,
  ];
  const details = [figures.filter(Boolean).join(', '), ...remarks].filter(Boolean).join('; ');
  return `${name} ${grade}${details && `: ${details}`}`;
}
