import { seededRandom } from '../../../app/common/random';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const overSeeds = (count, run) => times(count, (seed) => run(seededRandom(1000 + seed)));
export const shareOf = (items, test) => items.filter(test).length / items.length;
export const covers = ([low, high], value) => low <= value && value <= high;
