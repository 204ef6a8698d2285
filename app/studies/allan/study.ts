import { duration, percent, significant } from '../../common/format';
import { countOf, intervalText, tooLittle, type Conclusion, type Interval } from '../conclusion';
import { covariance } from './autocovariance';
import { correlationTime, decayingTotals } from './correlation-time';
import { allanDeviation, allanSlope, type AllanPoint } from './deviation';
import { filledCells, runsOf, type SeriesKind, type TimeSeries } from './runs';

const LEAST_SAMPLES = 200;
/** In shorter data, removing the drift removes enough of the noise to shorten its correlation time. */
const LEAST_CORRELATION_TIMES = 100;
const LEAST_RUN_CORRELATION_TIMES = 40;

export interface AllanStudy extends Conclusion {
  study: 'allan';
  kind: SeriesKind;
  correlationTimeS: number | null;
  correlationTimeCi95: Interval | null;
  b: number | null;
  bCi95: Interval | null;
  /** False where no correlation shows between samples: `b` is then only the sampling rate. */
  resolved: boolean;
  /** Past ten correlation times, or throughout for white noise. */
  allanSlope: number | null;
  /** The share of the variance that is white noise, which `b` leaves out. */
  whiteFraction: number | null;
  sampleCount: number;
  stepS: number | null;
  /** Gaps aside. */
  durationS: number;
  /** `white` falls as 1/√T from the first point; `predicted` is where equation 14 with this b leads. */
  allan: (AllanPoint & { white: number; predicted: number | null })[];
  autocorrelation: { lagS: number; rho: number }[];
}

const PHASE_CAUTION =
  'The signal follows the square of the wander and can decorrelate twice as fast as phase, so this b errs low.';

export function studyAllan(series: TimeSeries): AllanStudy {
  const grid = runsOf(series);
  const { stepS, runs } = grid;
  const cells = runs.map(filledCells);
  const filled = cells.reduce((sum, count) => sum + count, 0);
  const durationS = filled * stepS || 0;
  const sampleCount = series.values.length;
  const empty: Omit<AllanStudy, keyof Conclusion> = {
    study: 'allan',
    kind: series.kind,
    correlationTimeS: null,
    correlationTimeCi95: null,
    b: null,
    bCi95: null,
    resolved: false,
    allanSlope: null,
    whiteFraction: null,
    sampleCount,
    stepS: stepS || null,
    durationS,
    allan: [],
    autocorrelation: [],
  };
  if (filled < LEAST_SAMPLES) {
    const have = filled === sampleCount ? `there are ${filled}` : `the ${sampleCount} here are worth ${filled}`;
    return { ...empty, ...tooLittle(`At least ${LEAST_SAMPLES} evenly spaced samples are needed: ${have}.`) };
  }
  const points = allanDeviation(grid);
  const [first] = points;
  if (!first?.deviation) {
    return { ...empty, ...tooLittle('A series with noise in it is needed: this one is constant, or pure drift.') };
  }

  const covariances = decayingTotals(grid).map((totals) => ({ lag: totals.lag, value: covariance(totals) }));
  const variance = covariances[0]?.value ?? NaN;
  const autocorrelation = covariances.map(({ lag, value }) => ({ lagS: lag * stepS, rho: value / variance }));
  const whiteAt = (averagingS: number) => first.deviation * Math.sqrt(first.averagingS / averagingS);
  const allan = points.map((point) => ({ ...point, white: whiteAt(point.averagingS), predicted: null }));
  const plotted = { ...empty, allan, autocorrelation };
  const size = `${countOf(sampleCount, 'sample')}, ${duration(durationS)}`;
  const cautions = gapCautions(runs, filled);

  const found = correlationTime(grid);
  if (!found) {
    const ratePerS = sampleCount / durationS;
    return {
      ...plotted,
      correlationTimeS: 1 / (2 * ratePerS),
      b: ratePerS,
      allanSlope: allanSlope(points),
      whiteFraction: 1,
      summary: `No correlation between samples: b is the sampling rate, ${significant(ratePerS)} per second (${size})`,
      meaning:
        'This noise averages down as √T from the start, so refraction is faster than the sampling or hidden by detector noise.',
      needed: null,
      cautions: [...cautions, 'This b describes the sampling, not the sky. Use a brighter source, or sample faster.'],
    };
  }

  const { seconds, ci95 } = found;
  const typicalRunS = (cells.reduce((sum, count) => sum + count ** 2, 0) / filled) * stepS;
  if (durationS < LEAST_CORRELATION_TIMES * seconds || typicalRunS < LEAST_RUN_CORRELATION_TIMES * seconds) {
    return { ...plotted, ...tooLittle(lengthNeeded(Math.min(seconds, typicalRunS), durationS, series.kind), cautions) };
  }

  const b = 1 / (2 * seconds);
  const bCi95: Interval = [1 / (2 * ci95[1]), 1 / (2 * ci95[0])];
  const whiteVariance = Math.max(0, variance - found.variance);
  const predictedAt = (averagingS: number) => Math.sqrt((found.variance / b + whiteVariance * stepS) / averagingS);
  const floor = points.find((p) => p.deviation > predictedAt(p.averagingS) * (1.3 + 3 * p.relativeError));
  if (floor) {
    cautions.push(
      `Slower noise shows from ${duration(floor.averagingS)}: longer integrations gain less than b promises.`,
    );
  }
  if (whiteVariance > 0.1 * variance) {
    cautions.push(`${percent(whiteVariance / variance, 0)} of the variance is white noise, which b leaves out.`);
  }
  if (seconds < 2 * stepS) cautions.push('The correlation time is under two samples: sample faster to be sure of it.');
  if (series.kind !== 'signal') cautions.push(PHASE_CAUTION);
  return {
    ...plotted,
    correlationTimeS: seconds,
    correlationTimeCi95: ci95,
    b,
    bCi95,
    resolved: true,
    allanSlope: allanSlope(points.filter((point) => point.averagingS >= 10 * seconds)),
    whiteFraction: whiteVariance / variance,
    allan: allan.map((p) => ({ ...p, predicted: p.averagingS < seconds ? null : predictedAt(p.averagingS) })),
    summary: `b = ${significant(b)} per second (${intervalText(bCi95)}; correlation time ${significant(seconds)} s; ${size})`,
    meaning:
      `The sky gives one independent sample every ${duration(1 / b)}, so refraction noise takes ` +
      `${significant(1 / b, 2)} times as long to average down as equation 15 assumes.`,
    needed: null,
    cautions,
  };
}

function gapCautions(runs: Float64Array[], filled: number): string[] {
  const emptyShare = 1 - filled / runs.reduce((sum, run) => sum + run.length, 0);
  return [
    ...(emptyShare > 0.06 ? [`${percent(emptyShare, 0)} of the time has no sample; nothing was filled in.`] : []),
    ...(runs.length > 1 ? [`The series was taken as ${runs.length} stretches, each less its own drift.`] : []),
  ];
}

function lengthNeeded(correlationS: number, durationS: number, kind: SeriesKind): string {
  const [totalS, unbrokenS] = [LEAST_CORRELATION_TIMES * correlationS, LEAST_RUN_CORRELATION_TIMES * correlationS];
  if (durationS < totalS) {
    return `Noise this slow needs at least ${duration(totalS)} of data, and perhaps more: there is ${duration(durationS)}.`;
  }
  const limit = kind === 'signal' ? '' : ' Raw phase is taken an hour at a time, so past that only a stare will do.';
  return `Noise this slow needs unbroken stretches of at least ${duration(unbrokenS)}.${limit}`;
}
