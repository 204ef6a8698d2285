import { mean } from 'simple-statistics';
import { DAY_MS } from '../../common/clock';
import { duration, fixed } from '../../common/format';
import { countOf, intervalText, tooLittle, type Conclusion, type Interval } from '../conclusion';
import { at, cellAt, centredRanks, thinned } from '../statistics/basics';
import { excludesZero, Moments, rankCorrelation } from './rank-correlation';
import { SLOT_MIN, SLOT_MS, type Slots } from './slots';

export const COVARIATES = {
  tau225: { name: 'opacity', title: 'Opacity', axis: 'Opacity at 225 GHz, τ225' },
  humidityPct: { name: 'humidity', title: 'Humidity', axis: 'Humidity (%)' },
  humiditySdPct: { name: 'humidity’s variability', title: 'Humidity’s variability', axis: 'Humidity sd in 10 min (%)' },
} as const;
export type Covariate = keyof typeof COVARIATES;

const LEAST_PAIRS = 24;
const LEAST_INDEPENDENT = 5;
const LONGEST_LAG_SLOTS = 36;
/** The best of 73 lags must pass a test 73 times as strict. */
const Z_BEST_LAG = 3.39;
const SLOTS_A_DAY = DAY_MS / SLOT_MS;
const SCATTER_POINTS = 1500;

/** How σ goes with one other quantity. */
export interface Relation extends Conclusion {
  quantity: Covariate;
  rho: number | null;
  ci95: Interval | null;
  correlated: boolean | null;
  sampleCount: number;
  effectiveCount: number | null;
  /** A positive lag means that the seeing comes later. */
  bestLag: { lagMin: number; rho: number; significant: boolean } | null;
  withoutDailyCycle: { rho: number; ci95: Interval } | null;
  lags: { lagMin: number; rho: number }[];
  /** An even selection of the pairs, as [quantity, σ]. */
  scatter: [number, number][];
}

function paired(sigma: Slots, other: Slots, lag = 0) {
  const pairs = { slots: [] as number[], x: [] as number[], y: [] as number[] };
  sigma.forEach((y, slot) => {
    const x = other.get(slot - lag);
    if (x === undefined) return;
    pairs.slots.push(slot);
    pairs.x.push(x);
    pairs.y.push(y);
  });
  return pairs;
}

const ranked = (series: Slots) => ({
  slots: Float64Array.from(series.keys()),
  ranks: centredRanks([...series.values()]),
});

/** Walks the two series side by side: a year's search visits ten million pairs. */
function momentsAtLag(sigma: ReturnType<typeof ranked>, other: ReturnType<typeof ranked>, lag: number): Moments {
  const moments = new Moments();
  for (let one = 0, two = 0; one < sigma.slots.length && two < other.slots.length;) {
    const ahead = cellAt(sigma.slots, one) - lag - cellAt(other.slots, two);
    if (ahead === 0) moments.add(cellAt(sigma.ranks, one), cellAt(other.ranks, two));
    if (ahead <= 0) one++;
    if (ahead >= 0) two++;
  }
  return moments;
}

function searchLags(sigma: Slots, other: Slots, pairCount: number): Pick<Relation, 'lags' | 'bestLag'> {
  const reach = Math.min(LONGEST_LAG_SLOTS, Math.floor(pairCount / 5));
  const [sigmaRanks, otherRanks] = [ranked(sigma), ranked(other)];
  const lags = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach).flatMap((lag) => {
    const moments = momentsAtLag(sigmaRanks, otherRanks, lag);
    return moments.n < pairCount / 2 ? [] : { lagMin: lag * SLOT_MIN, rho: moments.correlation() };
  });
  const strength = ({ lagMin, rho }: Relation['lags'][number]) => Math.abs(rho) - 1e-9 * Math.abs(lagMin);
  const { lagMin } = lags.reduce((best, next) => (strength(next) > strength(best) ? next : best));
  const { x, y } = paired(sigma, other, lagMin / SLOT_MIN);
  const { rho, interval } = rankCorrelation(x, y, Z_BEST_LAG);
  return { lags, bestLag: { lagMin, rho, significant: excludesZero(interval) } };
}

/** Each rank less the mean rank of its hour of the day. */
function lessDailyCycle(slots: number[], values: number[]): Float64Array {
  const hourOf = (index: number) => new Date(at(slots, index) * SLOT_MS).getUTCHours();
  const ranks = centredRanks(values);
  const byHour = Array.from({ length: 24 }, (): number[] => []);
  ranks.forEach((rank, index) => byHour[hourOf(index)]?.push(rank));
  const usual = byHour.map((inHour) => (inHour.length ? mean(inHour) : 0));
  return ranks.map((rank, index) => rank - at(usual, hourOf(index)));
}

const coefficient = (rho: number) => fixed(rho, 2);
const slotTime = (slots: number) => duration((slots * SLOT_MS) / 1000);

export function lagText({ lagMin, rho, significant }: NonNullable<Relation['bestLag']>): string {
  if (lagMin === 0) return 'Best lag: none.';
  const when = `seeing ${Math.abs(lagMin)} min ${lagMin > 0 ? 'later' : 'earlier'}`;
  return `Best lag: ${when}, ρ = ${coefficient(rho)}${significant ? '' : ', which chance could give'}.`;
}

function meaningOf(name: string, rho: number, ci95: Interval, bestLag: Relation['bestLag']): string {
  if (excludesZero(ci95)) {
    // The word claims only what the whole interval supports.
    const least = Math.min(...ci95.map(Math.abs));
    const degree = least < 0.3 ? 'at least weakly' : least < 0.6 ? 'moderately' : 'strongly';
    return `Seeing follows ${name} ${degree}: it is ${rho > 0 ? 'worse' : 'better'} when that is high.`;
  }
  if (bestLag?.significant) return `Seeing goes with ${name} only at a lag of ${Math.abs(bestLag.lagMin)} min.`;
  if (ci95.some((end) => Math.abs(end) > 0.5)) return `This span is too short to tell whether seeing follows ${name}.`;
  return `These data do not show that seeing follows ${name}.`;
}

export function relate(sigma: Slots, other: Slots, quantity: Covariate): Relation {
  const { name } = COVARIATES[quantity];
  const { slots, x, y } = paired(sigma, other);
  const sampleCount = x.length;
  const scatter = thinned(
    x.map((value, index): [number, number] => [value, at(y, index)]),
    SCATTER_POINTS,
  );
  const none = {
    rho: null,
    ci95: null,
    correlated: null,
    effectiveCount: null,
    bestLag: null,
    withoutDailyCycle: null,
  };
  const lacking = (needed: string) => ({ quantity, ...none, sampleCount, ...tooLittle(needed), lags: [], scatter });
  const have = sampleCount ? slotTime(sampleCount) : 'none';
  if (sampleCount < LEAST_PAIRS) {
    const rate = quantity === 'humiditySdPct' ? ', with humidity read at least every 2 min' : '';
    return lacking(
      `At least ${slotTime(LEAST_PAIRS)} of seeing and ${name} together is needed${rate}: there is ${have}.`,
    );
  }
  const stuck = [x, y].findIndex((values) => values.every((value) => value === values[0]));
  if (stuck >= 0)
    return lacking(`A span in which ${stuck ? 'the seeing' : name} changes is needed: here it never does.`);
  const { rho, interval: ci95, effectiveCount } = rankCorrelation(x, y);
  // A correlation near 1 needs few independent samples; any other needs several.
  if (effectiveCount < LEAST_INDEPENDENT && !excludesZero(ci95)) {
    const wanted = slotTime((2 * sampleCount * LEAST_INDEPENDENT) / effectiveCount);
    return lacking(`Seeing and ${name} change so slowly that about ${wanted} of them is needed: there is ${have}.`);
  }

  const { lags, bestLag } = searchLags(sigma, other, sampleCount);
  const rest =
    sampleCount < 3 * SLOTS_A_DAY ? null : rankCorrelation(lessDailyCycle(slots, x), lessDailyCycle(slots, y));
  const correlated = excludesZero(ci95);
  const cautions = [];
  if (correlated && !rest) cautions.push('With under 3 days of data, a shared daily cycle cannot be ruled out.');
  if (correlated && rest && !excludesZero(rest.interval)) {
    cautions.push(`A shared daily cycle may be all of it: without that, ρ = ${coefficient(rest.rho)}.`);
  }
  const size = `${countOf(sampleCount, 'ten-minute pair')}, worth ${Math.round(effectiveCount)} independent`;
  return {
    quantity,
    rho,
    ci95,
    correlated,
    sampleCount,
    effectiveCount,
    bestLag,
    withoutDailyCycle: rest && { rho: rest.rho, ci95: rest.interval },
    summary: `ρ = ${coefficient(rho)} (${intervalText(ci95, coefficient)}; ${size})`,
    meaning: meaningOf(name, rho, ci95, bestLag),
    needed: null,
    cautions,
    lags,
    scatter,
  };
}
