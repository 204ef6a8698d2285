import { nefdUnder, type NefdModelName } from '../sky/nefd';
import type { OpacitySetup } from '../sky/opacity';
import type { Site } from '../sky/setup';

/** Peak fluxes: from Dempsey et al. 2013 at 0.85 and 0.45 mm, and NIKA2's at 1.15 mm. The JCMT's J2000 positions. */
export const CALIBRATORS = [
  calibrator('CRL 618', 70.72363, 36.11477, 4.89, 11.5, 3.06),
  calibrator('CRL 2688', 315.57813, 36.69383, 5.64, 24.9, 3.03),
  calibrator('Arp 220', 233.73863, 23.50291, 0.79, 5.2),
  calibrator('HL Tau', 67.91046, 18.23274, 2.32, 8.3),
  calibrator('MWC 349A', 308.18966, 40.66017, 2.21, 3.4, 1.83),
  calibrator('HD 169142', 276.12408, -29.78037, 0.52, 2.21),
];

function calibrator(name: string, raDeg: number, decDeg: number, at850Jy: number, at450Jy: number, at1150Jy?: number) {
  const fluxes = [
    ...(at1150Jy ? [{ wavelengthMm: 1.15, fluxJy: at1150Jy }] : []),
    { wavelengthMm: 0.85, fluxJy: at850Jy },
    { wavelengthMm: 0.45, fluxJy: at450Jy },
  ];
  return { name, raDeg, decDeg, fluxes };
}

export const MAX_BANDS = 4;

export interface SitePreset {
  site: Site;
  /** For the settings' `opacity`. */
  pwvRelation: Pick<OpacitySetup, 'tauPerMm' | 'dryTau'>;
}

const JCMT: SitePreset = {
  site: { name: 'JCMT', latitudeDeg: 19.82284, longitudeDeg: -155.47703, heightM: 4120, zone: 'Pacific/Honolulu' },
  pwvRelation: { tauPerMm: 0.04, dryTau: 0.017 },
};
const APEX: SitePreset = {
  site: { name: 'APEX', latitudeDeg: -23.0058, longitudeDeg: -67.7592, heightM: 5105, zone: 'America/Santiago' },
  pwvRelation: { tauPerMm: 0.058, dryTau: 0.004 },
};
const IRAM_30M: SitePreset = {
  site: { name: 'IRAM 30 m', latitudeDeg: 37.0662, longitudeDeg: -3.3927, heightM: 2850, zone: 'Europe/Madrid' },
  pwvRelation: { tauPerMm: 0.058, dryTau: 0.00406 },
};

export const SITE_PRESETS = [JCMT, APEX, IRAM_30M];

export interface TelescopePreset extends SitePreset {
  name: string;
  dishM: number;
  /** What the operator should check after choosing it. */
  note: string;
  /** A null NEFD is not published: the operator must enter one. */
  bands: {
    name: string;
    wavelengthMm: number;
    beamArcsec: number;
    nefdJy: number | null;
    nefdModel: NefdModelName | null;
  }[];
}

const band = (
  wavelengthMm: number,
  beamArcsec: number,
  nefdJy: number | null,
  nefdModel: NefdModelName | null,
  name = `${wavelengthMm} mm`,
) => ({ name, wavelengthMm, beamArcsec, nefdJy, nefdModel });

const scubaNefdJy = (mJy: number, power: number, transmission: number) =>
  Number(((mJy / 1000) * transmission ** power).toPrecision(3));

const goodWeatherNefdJy = (nefdModel: NefdModelName) =>
  Number(nefdUnder({ nefdModel, nefdJy: NaN }, 0.065, 1.2).nefdJy.toPrecision(3));

export const TELESCOPE_PRESETS: TelescopePreset[] = [
  {
    ...JCMT,
    name: 'JCMT, 1.1 and 0.45 mm',
    dishM: 15,
    note: 'No NEFD comes with these bands, so enter your own. At 1.1 mm, enter that of a clear sky.',
    bands: [band(1.1, 19, null, 'jcmt-1100'), band(0.45, 8, null, null)],
  },
  {
    ...JCMT,
    name: 'JCMT SCUBA',
    dishM: 15,
    note: 'Without opacity, the NEFDs are those for a transmission of 0.8 at 0.85 mm and 0.3 at 0.45 mm.',
    bands: [
      band(0.85, 15, scubaNefdJy(58.9, -1.37, 0.8), 'scuba-850'),
      band(0.45, 7.8, scubaNefdJy(177.8, -1.02, 0.3), 'scuba-450'),
    ],
  },
  {
    ...JCMT,
    name: 'JCMT SCUBA-2',
    dishM: 15,
    note: 'The widths are those of Starlink’s FLUXES. Without opacity, the NEFDs are those for τ225 = 0.065 at airmass 1.2.',
    bands: [
      band(0.85, 13, goodWeatherNefdJy('scuba2-850'), 'scuba2-850'),
      band(0.45, 7.9, goodWeatherNefdJy('scuba2-450'), 'scuba2-450'),
    ],
  },
  {
    ...APEX,
    name: 'APEX LABOCA',
    dishM: 12,
    note: 'The memo’s 0.5″ per degree is for the JCMT: set the monitor’s geometry too.',
    bands: [band(0.87, 19.5, 0.075, 'laboca')],
  },
  {
    ...IRAM_30M,
    name: 'IRAM 30 m NIKA2',
    dishM: 30,
    note: 'The memo’s 0.5″ per degree is for the JCMT: set the monitor’s geometry too.',
    bands: [band(1.15, 11.1, 0.03, 'nika2-260', '260 GHz'), band(2, 17.6, 0.009, 'nika2-150', '150 GHz')],
  },
];

export const presetFor = (model: NefdModelName): TelescopePreset | undefined =>
  TELESCOPE_PRESETS.find(({ bands }) => bands.some(({ nefdModel }) => nefdModel === model));
