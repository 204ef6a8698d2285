import { significant } from '../../app/common/format';
import { MEMO_ARCSEC_PER_DEGREE } from '../../app/refraction/conversion';
import type { AllanStudy } from '../../app/studies/allan/study';
import { COVARIATES, type Relation } from '../../app/studies/correlation/relation';
import type { Quartiles, SiteSeeing } from '../../app/studies/correlation/site';
import type { CorrelationStudy } from '../../app/studies/correlation/study';
import type { FactorStudy } from '../../app/studies/factor/study';
import type { Study } from '../../app/studies/result';
import type { Axis, Plot, Trace } from './plot';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const SEEING: Axis = { label: 'Seeing σ (″)', min: 0 };
const DEVIATION_UNITS = { signal: 'signal’s unit', phaseDeg: '°', pathUm: 'µm' };

const hasPoints = (trace: Trace) => trace.points.some(([, y]) => y !== null);

function factorPlot({ points, arcsecPerDegree, ci95 }: FactorStudy): Plot {
  const paired = (wanted: boolean): Trace['points'] =>
    points.flatMap(({ phaseRmsDeg, sigmaArcsec, outlier }) =>
      phaseRmsDeg === null || outlier !== wanted ? [] : [[phaseRmsDeg, sigmaArcsec]],
    );
  const endDeg = points.reduce((most, { phaseRmsDeg }) => Math.max(most, phaseRmsDeg ?? 0), 0);
  const ray = (factor: number, top = factor): Trace['points'] => [0, endDeg].map((x) => [x, x * factor, x * top]);
  const memo = MEMO_ARCSEC_PER_DEGREE;
  const traces: Trace[] = [
    { label: 'Measured', style: points.length > 300 ? 'cloud' : 'dots', colour: 0, points: paired(false) },
    { label: 'Outlier, left out', style: 'crosses', colour: 3, points: paired(true) },
  ];
  if (arcsecPerDegree !== null && ci95) {
    traces.push(
      { label: `Fit, ${significant(arcsecPerDegree)}″/°`, style: 'line', colour: 1, points: ray(arcsecPerDegree) },
      { label: '95 % interval', style: 'band', colour: 1, points: ray(...ci95) },
    );
  }
  if (traces.some(hasPoints)) traces.push({ label: `The memo, ${memo}″/°`, style: 'dashed', points: ray(memo) });
  return { title: 'Measured seeing against the monitor', x: { label: 'Monitor’s rms (°)', min: 0 }, y: SEEING, traces };
}

function allanPlots({ allan, autocorrelation, kind, correlationTimeS, whiteFraction, resolved }: AllanStudy): Plot[] {
  const curve = (key: 'deviation' | 'white' | 'predicted'): Trace['points'] => allan.map((p) => [p.averagingS, p[key]]);
  const errors: Trace['points'] = allan.map(({ averagingS, deviation, relativeError }) => [
    averagingS,
    deviation * (1 - relativeError),
    deviation * (1 + relativeError),
  ]);
  const decay = (lagS: number) =>
    resolved ? (1 - (whiteFraction ?? 0)) * Math.exp(-lagS / (correlationTimeS ?? NaN)) : null;
  return [
    {
      title: 'Overlapping Allan deviation',
      x: { label: 'Averaging time (s)', log: true },
      y: { label: `Allan deviation (${DEVIATION_UNITS[kind]})`, log: true },
      traces: [
        { label: 'Measured', style: 'marked', colour: 0, points: curve('deviation') },
        { label: '±1 standard error', style: 'band', colour: 0, points: errors },
        { label: 'White noise', style: 'dashed', points: curve('white') },
        { label: 'Equation 14 with this b', style: 'dotted', colour: 1, points: curve('predicted') },
      ],
    },
    {
      title: 'Autocorrelation',
      x: { label: 'Lag (s)', min: 0 },
      y: { label: 'Correlation', max: 1 },
      traces: [
        { label: 'Measured', style: 'marked', colour: 0, points: autocorrelation.map(({ lagS, rho }) => [lagS, rho]) },
        {
          label: `Decay in ${significant(correlationTimeS ?? 0)} s`,
          style: 'dotted',
          colour: 1,
          points: autocorrelation.map(({ lagS }) => [lagS, decay(lagS)]),
        },
      ],
    },
  ];
}

const withData = (plots: Plot[]): Plot[] =>
  plots.map((plot) => ({ ...plot, traces: plot.traces.filter(hasPoints) })).filter(({ traces }) => traces.length > 0);

export function relationPlots({ quantity, scatter, lags }: Relation): Plot[] {
  const { name, axis } = COVARIATES[quantity];
  return withData([
    {
      title: `Seeing against ${name}`,
      x: { label: axis },
      y: SEEING,
      traces: [{ label: 'Ten-minute means', style: 'cloud', colour: 0, points: scatter }],
    },
    {
      title: `Lag behind ${name}`,
      x: { label: 'Seeing later by (h)' },
      y: { label: 'ρ', min: -1, max: 1 },
      traces: [{ label: 'ρ', style: 'line', colour: 1, points: lags.map(({ lagMin, rho }) => [lagMin / 60, rho]) }],
    },
  ]);
}

export function sitePlots(
  { distribution, byHour, byMonth, zone }: SiteSeeing,
  bands: CorrelationStudy['bands'],
): Plot[] {
  const quartiles = (groups: Quartiles[]): Trace[] => [
    { label: 'Median', style: 'dots', colour: 0, points: groups.map((group, x) => [x, group.medianArcsec]) },
    {
      label: 'Quartiles',
      style: 'bars',
      colour: 0,
      points: groups.map((group, x) => [x, group.q1Arcsec, group.q3Arcsec]),
    },
  ];
  const worstArcsec = distribution.at(-1)?.sigmaArcsec ?? 0;
  const limits = bands.flatMap(({ name, limitArcsec }, index): Trace[] => {
    if (limitArcsec === null || limitArcsec > 1.5 * worstArcsec) return [];
    const points: Trace['points'] = [0, 100].map((y) => [limitArcsec, y]);
    return [{ label: `${name} limit`, style: index % 2 ? 'dotted' : 'dashed', colour: index + 1, points }];
  });
  const points: Trace['points'] = distribution.map(({ sigmaArcsec, fraction }) => [sigmaArcsec, 100 * fraction]);
  const hours = byHour.map(({ hour }) => String(hour).padStart(2, '0'));
  return withData([
    {
      title: 'Cumulative distribution',
      x: SEEING,
      y: { label: 'Time at or below (%)', min: 0, max: 100, step: 25 },
      traces: [{ label: 'Seeing', style: 'line', colour: 0, points }, ...limits],
    },
    { title: 'By hour', x: { label: `Hour (${zone})`, names: hours, step: 3 }, y: SEEING, traces: quartiles(byHour) },
    { title: 'By month', x: { label: 'Month', names: MONTHS }, y: SEEING, traces: quartiles(byMonth) },
  ]);
}

export function plotsOf(study: Study): Plot[] {
  if (study.study === 'factor') return withData([factorPlot(study)]);
  if (study.study === 'allan') return withData(allanPlots(study));
  const related = Object.values(study.correlations).map(relationPlots);
  return [
    ...[0, 1].flatMap((row) => related.flatMap((plots) => plots[row] ?? [])),
    ...sitePlots(study.site, study.bands),
  ];
}
