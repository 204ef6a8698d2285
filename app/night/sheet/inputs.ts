import { fixed, flux, significant } from '../../format';
import type { BandSetup, Setup } from '../../setup';
import type { SetupPeriod } from '../statistics/sky';
import { listSection, type Row, type Section } from './sheet';
import type { TimeFormat } from './wording';

const ORIGINS = { memo: 'from the JCMT memo', geometry: 'from the monitor’s geometry', set: 'set by the site' };

const bearing = (degrees: number, positive: string, negative: string) =>
  `${fixed(Math.abs(degrees), 3, '°')} ${degrees < 0 ? negative : positive}`;

function bandInputs({ beamArcsec, nefdJy, fluxJy }: BandSetup): string {
  const source = fluxJy === null ? 'not set' : flux(fluxJy);
  return `flux ${source}, NEFD ${flux(nefdJy)}√s, beam ${significant(beamArcsec)}″`;
}

function conversionInputs({ conversion, samplesPerS, airmassScaling, monitorElevationDeg }: Setup): string {
  return [
    `${significant(conversion.arcsecPerDegree, 4)}″ per degree of phase rms (${ORIGINS[conversion.origin]})`,
    `b = ${significant(samplesPerS)}/s`,
    airmassScaling ? `scaled by airmass from a monitor at ${significant(monitorElevationDeg)}°` : 'no airmass scaling',
  ].join(', ');
}

export function inputRows(setup: Setup): Row[] {
  const { name, latitudeDeg, longitudeDeg, heightM } = setup.site;
  return [
    [
      'Site',
      `${name}, ${bearing(latitudeDeg, 'N', 'S')}, ${bearing(longitudeDeg, 'E', 'W')}, ${fixed(heightM, 0, ' m')}`,
    ],
    ['Target', setup.target?.name ?? 'none named'],
    ...setup.bands.map((band): Row => [band.name, bandInputs(band)]),
    ['Conversion', conversionInputs(setup)],
  ];
}

/** The inputs at the start, and then what changed. */
export function inputSections(periods: SetupPeriod[], time: TimeFormat, most?: number): Section[] {
  const rows = periods.map(({ setup }) => inputRows(setup).map((row) => ({ row, line: row.join(': ') })));
  const changes = periods.slice(1).flatMap(({ fromMs }, index): Row[] => {
    const [before = [], after = []] = [rows[index], rows[index + 1]];
    const lines = [
      ...after.filter(({ line }) => !before.some((old) => old.line === line)).map(({ line }) => line),
      ...before.filter((old) => !after.some(({ row }) => row[0] === old.row[0])).map(({ row }) => `${row[0]} dropped`),
    ];
    return lines.length > 0 ? [[time(fromMs), lines.join('; ')]] : [];
  });
  const first = (rows[0] ?? []).map(({ row }) => row);
  if (changes.length === 0) return [{ heading: 'Inputs', rows: first }];
  return [{ heading: 'Inputs at the start', rows: first }, listSection('Changes', changes, most)];
}
