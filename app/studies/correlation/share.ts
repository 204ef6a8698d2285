import { sum } from 'simple-statistics';
import type { Interval } from '../conclusion';
import { jackknifeError, studentT } from '../statistics/basics';
import { samplesPerIndependent } from '../statistics/dependence';

const BLOCKS = 12;

export interface Tally {
  minutes: number;
  passing: number;
}

/** The share of minutes that pass, from slots in time order, with Wilson's interval on their effective number. */
export function shareOfTime(slots: Tally[]): { share: number; ci95: Interval } {
  const total = (part: Tally[], key: keyof Tally) => sum(part.map((slot) => slot[key]));
  const [minutes, passing] = [total(slots, 'minutes'), total(slots, 'passing')];
  const share = passing / minutes;
  const eachLeftOut = Array.from({ length: BLOCKS }, (_, block) => {
    const part = slots.slice((slots.length * block) / BLOCKS, (slots.length * (block + 1)) / BLOCKS);
    return (passing - total(part, 'passing')) / (minutes - total(part, 'minutes'));
  });
  const byLags = slots.length / samplesPerIndependent(slots.map((slot) => slot.passing - share * slot.minutes));
  const byBlocks = (share * (1 - share)) / jackknifeError(eachLeftOut) ** 2;
  // Where every minute agrees nothing shows how slowly that changes, so an hour counts as one look.
  const effective = Number.isNaN(byBlocks) ? slots.length / 6 : Math.min(byLags, byBlocks);
  const pull = studentT(Math.max(3, effective - 1)) ** 2 / effective;
  const centre = (share + pull / 2) / (1 + pull);
  const reach = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4) / (1 + pull);
  return { share, ci95: [Math.max(0, centre - reach), Math.min(1, centre + reach)] };
}
