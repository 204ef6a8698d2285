import { csvRow, type CsvCell } from '../common/csv';
import type { AllanStudy } from './allan/study';
import type { Interval } from './conclusion';
import type { Quartiles } from './correlation/site';
import type { CorrelationStudy } from './correlation/study';
import type { FactorStudy } from './factor/study';
import type { Result } from './result';

type Row = Record<string, CsvCell>;

const interval = (ci95: Interval | null): Row => ({ ci95_low: ci95?.[0], ci95_high: ci95?.[1] });

function factorRows({ points, arcsecPerDegree, ci95 }: FactorStudy): Row[] {
  return points.map((point) => ({
    time_utc: point.timeMs === null ? null : new Date(point.timeMs).toISOString(),
    sigma_arcsec: point.sigmaArcsec,
    phase_rms_deg: point.phaseRmsDeg,
    status: point.skipped ?? (point.outlier ? 'outlier' : 'used'),
    arcsec_per_degree: arcsecPerDegree,
    ...interval(ci95),
  }));
}

function allanRows(study: AllanStudy): Row[] {
  const { correlationTimeS, b, bCi95, sampleCount } = study;
  return [
    { series: 'result', b, ...interval(bCi95), correlation_time_s: correlationTimeS, sample_count: sampleCount },
    ...study.allan.map((point) => ({
      series: 'allan',
      averaging_s: point.averagingS,
      allan_deviation: point.deviation,
      standard_error: point.deviation * point.relativeError,
      white_noise: point.white,
      predicted: point.predicted,
    })),
    ...study.autocorrelation.map(({ lagS, rho }) => ({ series: 'autocorrelation', lag_s: lagS, rho })),
  ];
}

function correlationRows({ correlations, site, bands }: CorrelationStudy): Row[] {
  const relations = Object.values(correlations);
  const quartiles = ({ hours, q1Arcsec, medianArcsec, q3Arcsec }: Quartiles): Row => ({
    hours,
    q1_arcsec: q1Arcsec,
    median_arcsec: medianArcsec,
    q3_arcsec: q3Arcsec,
  });
  return [
    ...relations.map(({ quantity, rho, ci95, sampleCount, effectiveCount, bestLag }) => ({
      series: 'correlation',
      name: quantity,
      rho,
      ...interval(ci95),
      sample_count: sampleCount,
      effective_count: effectiveCount,
      lag_min: bestLag?.lagMin,
    })),
    { series: 'site', name: site.zone, ...quartiles(site), ...interval(site.medianCi95) },
    ...bands.map((band) => ({
      series: 'usable',
      name: band.name,
      fraction: band.usableFraction,
      ...interval(band.ci95),
      sigma_arcsec: band.limitArcsec,
      hours: band.hours,
    })),
    ...site.byHour.map((group) => ({ series: 'hour', name: group.hour, ...quartiles(group) })),
    ...site.byMonth.map((group) => ({ series: 'month', name: group.month, ...quartiles(group) })),
    ...site.distribution.map(({ fraction, sigmaArcsec }) => ({
      series: 'distribution',
      fraction,
      sigma_arcsec: sigmaArcsec,
    })),
    ...relations.flatMap(({ quantity: name, lags, scatter }) => [
      ...lags.map(({ lagMin, rho }) => ({ series: 'lag', name, lag_min: lagMin, rho })),
      ...scatter.map(([value, sigma]) => ({ series: 'scatter', name, value, sigma_arcsec: sigma })),
    ]),
  ];
}

/** The result and all that is plotted, as one table. Simulated data is marked in every row. */
export function studyCsv(result: Result): string {
  const plain =
    result.study === 'factor'
      ? factorRows(result)
      : result.study === 'allan'
        ? allanRows(result)
        : correlationRows(result);
  const columns = [...new Set(plain.flatMap(Object.keys))];
  const [heading, mark] = result.simulated ? [['origin'], ['SIMULATED']] : [[], []];
  const lines = plain.map((row) => csvRow([...columns.map((column) => row[column]), ...mark]));
  return csvRow([...columns, ...heading]) + lines.join('');
}
