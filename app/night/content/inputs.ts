import { duration, fixed, flux, significant } from '../../common/format';
import { examplesInWords } from '../../sky/examples';
import { modelLabel } from '../../sky/nefd';
import { ownPeriods, type BandSetup, type Setup, type SetupPeriod } from '../../sky/setup';
import { totalS } from '../statistics/slices';
import { listSection, type Row, type Section } from './report-model';
import type { TimeFormat } from './wording';

const ORIGINS = { memo: 'from the JCMT memo', geometry: 'from the monitor’s geometry', set: 'set by the site' };

const bearing = (degrees: number, positive: string, negative: string) =>
  `${fixed(Math.abs(degrees), 3, '°')} ${degrees < 0 ? negative : positive}`;

const mark = (isExample = false) => (isExample ? ' (example)' : '');

function bandMark(name: string, examples: Setup['examples']): string {
  const marked = [examples?.fluxOfBands.includes(name) && 'flux', examples?.nefdOfBands.includes(name) && 'NEFD'];
  return marked.some(Boolean) ? ` (example ${marked.filter(Boolean).join(' and ')})` : '';
}

function bandInputs(
  { name, beamArcsec, nefdJy, nefdModel, fluxJy, fluxEstimated }: BandSetup,
  { target, examples }: Setup,
): string {
  const lacking = target?.planet ? 'computed for each moment' : 'not set';
  const source = fluxJy === null ? lacking : `${flux(fluxJy)}${fluxEstimated ? ' (estimated)' : ''}`;
  const typed = `${flux(nefdJy)}√s`;
  const nefd = nefdModel ? `from opacity (${modelLabel(nefdModel)}), or ${typed} without it` : typed;
  return `flux ${source}, NEFD ${nefd}, beam ${significant(beamArcsec)}″${bandMark(name, examples)}`;
}

function targetInputs({ target }: Setup): string {
  if (!target?.size) return target?.name ?? 'none named';
  return `${target.name}, a ${target.size.shape === 'disc' ? 'disc' : 'Gaussian'} of ${significant(target.size.arcsec)}″`;
}

/** For the top of a snapshot or report that rests on any of these setups. */
export function exampleWarnings(setups: Setup[]): string[] {
  const words = examplesInWords(...new Set(setups.flatMap(({ examples }) => examples ?? [])));
  return words ? [`EXAMPLE VALUES, not confirmed for this site: ${words}.`] : [];
}

/** For figures that rest on the fluxes of a target that nobody is known to have observed. */
export function assumptionWarnings(periods: SetupPeriod[], hasSeeing: boolean): string[] {
  const assumed = periods.filter(
    ({ isAssumed, setup }) => isAssumed && (setup.target ?? setup.bands.some((band) => band.fluxJy !== null)),
  );
  if (assumed.length === 0 || !hasSeeing) return [];
  const names = [...new Set(assumed.map(({ setup }) => setup.target?.name ?? 'an unnamed source'))].join(' and ');
  return [`Imported time has no observed target. Its flux is an assumption: that of ${names}.`];
}

function conversionInputs({ conversion, samplesPerS, airmassScaling, monitorElevationDeg, examples }: Setup): string {
  return [
    `${significant(conversion.arcsecPerDegree, 4)}″ per degree of phase rms (${ORIGINS[conversion.origin]})${mark(examples?.conversion)}`,
    `b = ${significant(samplesPerS)}/s`,
    airmassScaling ? `scaled by airmass from a monitor at ${significant(monitorElevationDeg)}°` : 'no airmass scaling',
  ].join(', ');
}

export function inputRows(setup: Setup, isAssumed = false): Row[] {
  const { name, latitudeDeg, longitudeDeg, heightM } = setup.site;
  return [
    [
      'Site',
      `${name}, ${bearing(latitudeDeg, 'N', 'S')}, ${bearing(longitudeDeg, 'E', 'W')}, ${fixed(heightM, 0, ' m')}${mark(setup.examples?.site)}`,
    ],
    [
      'Target',
      isAssumed ? `none observed${setup.target ? `; ${targetInputs(setup)} is assumed` : ''}` : targetInputs(setup),
    ],
    ...setup.bands.map((band): Row => [band.name, bandInputs(band, setup)]),
    ['Conversion', conversionInputs(setup)],
  ];
}

/** The inputs that a slew leaves alone, so that slews do not bury the changes that someone made. */
function steadyRows({ setup, isAssumed }: SetupPeriod): Row[] {
  if (!setup.telescope || isAssumed) return inputRows(setup, isAssumed);
  return inputRows(setup).map(([label, text]) => [
    label,
    label === 'Target' ? 'as the telescope reported' : text.replace(/^flux .*?, NEFD/, 'flux of each target, NEFD'),
  ]);
}

/** Leaves out each period that differs from the one before only by a slew. */
function withoutSlews(periods: SetupPeriod[]): SetupPeriod[] {
  const keys = new Map<Setup['bands'], string>();
  // The setups of one source at several elevations share their bands.
  const keyOf = (period: SetupPeriod, { bands } = period.setup) =>
    keys.get(bands) ?? keys.set(bands, steadyRows(period).join()).get(bands);
  return periods.filter((period, index) => {
    const before = periods[index - 1];
    return !before || !period.setup.telescope || keyOf(period) !== keyOf(before);
  });
}

/** How sure the targets are, where they were the telescope's word. */
function telescopeRows(periods: SetupPeriod[]): Row[] {
  const uncertainS = totalS(
    periods.filter(({ setup, isAssumed, isIdle }) => setup.telescope === 'uncertain' && !isAssumed && !isIdle),
  );
  const notes = [
    uncertainS >= 1 && `the target was uncertain for ${duration(uncertainS)}, and the last one named was used`,
    periods[0]?.isSampled &&
      'there were too many slews to use them all, so the bands’ figures rest on a sample of them',
  ].filter(Boolean);
  return notes.length > 0 ? [['Telescope', notes.join('; ')]] : [];
}

function ownSections(all: SetupPeriod[], time: TimeFormat, most?: number): Section[] {
  const periods = withoutSlews(all);
  const rows = periods.map((period) => steadyRows(period).map((row) => ({ row, line: row.join(': ') })));
  const changes = periods.slice(1).flatMap(({ fromMs }, index): Row[] => {
    const [before = [], after = []] = [rows[index], rows[index + 1]];
    const lines = [
      ...after.filter(({ line }) => !before.some((old) => old.line === line)).map(({ line }) => line),
      ...before.filter((old) => !after.some(({ row }) => row[0] === old.row[0])).map(({ row }) => `${row[0]} dropped`),
    ];
    return lines.length > 0 ? [[time(fromMs), lines.join('; ')]] : [];
  });
  const first = [...(rows[0] ?? []).map(({ row }) => row), ...telescopeRows(all)];
  if (changes.length === 0) return [{ heading: 'Inputs', rows: first }];
  return [{ heading: 'Inputs at the start', rows: first }, listSection('Changes', changes, most)];
}

/** The inputs at the start, then what changed, and then those of each import that had others. */
export function inputSections(periods: SetupPeriod[], time: TimeFormat, most?: number): Section[] {
  const own = ownPeriods(periods);
  const usual = new Set(own[0] && inputRows(own[0].setup, own[0].isAssumed).map((row) => row.join()));
  const imports = new Map(
    periods
      .filter(({ setup }) => setup.importId !== own[0]?.setup.importId)
      .map((period) => [period.setup.importId, period]),
  );
  const differences = [...imports].flatMap(([importId, { setup, isAssumed }]): Row[] => {
    const lines = inputRows(setup, isAssumed)
      .filter((row) => !usual.has(row.join()))
      .map((row) => row.join(': '));
    return lines.length > 0 ? [[`import ${importId}`, lines.join('; ')]] : [];
  });
  return [
    ...ownSections(own, time, most),
    ...(differences.length > 0 ? [listSection('Imported with', differences, most)] : []),
  ];
}
