import { significant } from '../../common/format';
import { MEMO_ARCSEC_PER_DEGREE } from '../../refraction/conversion';
import { countOf, intervalText, tooLittle, type Conclusion, type Interval } from '../conclusion';
import { fitFactor, type Pair } from './fit';
import { measuredSigma, NO_LOSS, type SeeingMeasurement } from './measurement';

export const LEAST_PAIRS = 6;

export interface FactorPoint {
  timeMs: number | null;
  phaseRmsDeg: number | null;
  sigmaArcsec: number | null;
  outlier: boolean;
  /** Why it could not be used. */
  skipped: string | null;
}

export interface FactorStudy extends Conclusion {
  study: 'factor';
  arcsecPerDegree: number | null;
  ci95: Interval | null;
  /** Pairs in the fit: outliers are not among them. */
  sampleCount: number;
  effectiveCount: number | null;
  outlierCount: number;
  /** One for each measurement, in the order given. */
  points: FactorPoint[];
}

function pointOf(measurement: SeeingMeasurement): FactorPoint {
  const { timeMs = null, phaseRmsDeg = 0, unpaired = 'no monitor rms' } = measurement;
  const sigma = measuredSigma(measurement);
  return {
    timeMs,
    phaseRmsDeg: phaseRmsDeg > 0 ? phaseRmsDeg : null,
    sigmaArcsec: typeof sigma === 'number' ? sigma : null,
    outlier: false,
    skipped: typeof sigma === 'string' ? sigma : phaseRmsDeg > 0 ? null : unpaired,
  };
}

function skipCautions(points: FactorPoint[]): string[] {
  const counts = new Map<string, number>();
  for (const { skipped } of points) if (skipped) counts.set(skipped, (counts.get(skipped) ?? 0) + 1);
  return [...counts].map(([reason, count]) => {
    const bias = reason === NO_LOSS ? ' That biases the factor upward: measure in a narrower beam.' : '';
    return `${countOf(count, 'measurement')} left out: ${reason}.${bias}`;
  });
}

function meaningOf(factor: number, [low, high]: Interval): string {
  const memo = MEMO_ARCSEC_PER_DEGREE;
  if (low <= memo && memo <= high) return `These measurements do not contradict the memo’s ${memo}″ per degree.`;
  const difference = `${significant(100 * Math.abs(factor / memo - 1), 2)} % ${factor > memo ? 'worse' : 'better'}`;
  return `The memo’s ${memo}″ per degree does not hold here: the seeing is ${difference} than it gives.`;
}

export function studyFactor(measurements: SeeingMeasurement[]): FactorStudy {
  const points = measurements.map(pointOf);
  const pairs = points.filter((point): point is FactorPoint & Pair => point.skipped === null);
  if (pairs.every((pair) => pair.timeMs !== null)) pairs.sort((a, b) => (a.timeMs ?? 0) - (b.timeMs ?? 0));
  const cautions = skipCautions(points);
  if (pairs.length < LEAST_PAIRS) {
    const have = `${LEAST_PAIRS - pairs.length} more than the ${pairs.length} here`;
    return {
      study: 'factor',
      arcsecPerDegree: null,
      ci95: null,
      sampleCount: pairs.length,
      effectiveCount: null,
      outlierCount: 0,
      ...tooLittle(`At least ${LEAST_PAIRS} measurements paired with the monitor’s rms are needed: ${have}.`, cautions),
      points,
    };
  }

  const { arcsecPerDegree, ci95, effectiveCount, isOutlier } = fitFactor(pairs);
  pairs.forEach((pair, index) => (pair.outlier = isOutlier[index] === true));
  const outlierCount = isOutlier.filter(Boolean).length;
  const sampleCount = pairs.length - outlierCount;
  if (effectiveCount < sampleCount / 2) {
    cautions.push(
      `Neighbouring measurements err alike, so they are worth about ${Math.round(effectiveCount)} independent ones. ` +
        'The interval allows for that; more nights would narrow it.',
    );
  }
  if (outlierCount > 0.15 * pairs.length) cautions.push('So many outliers suggest that no one factor fits them all.');
  const size =
    countOf(sampleCount, 'measurement') + (outlierCount ? `, ${countOf(outlierCount, 'outlier')} left out` : '');
  return {
    study: 'factor',
    arcsecPerDegree,
    ci95,
    sampleCount,
    effectiveCount,
    outlierCount,
    summary: `${significant(arcsecPerDegree)}″ per degree (${intervalText(ci95)}; ${size})`,
    meaning: meaningOf(arcsecPerDegree, ci95),
    needed: null,
    cautions,
    points,
  };
}
