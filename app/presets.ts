/** Calibrator fluxes are approximate, from ORAC-DR. Positions are J2000, good to about an arcminute. */
export const CALIBRATORS = [
  calibrator('CRL 618', 70.723, 36.115, 5.1, 13),
  calibrator('CRL 2688', 315.578, 36.694, 5.5, 24),
  calibrator('Arp 220', 233.738, 23.503, 0.85, 5.6),
  calibrator('HL Tau', 67.91, 18.233, 2.3, 8),
];

function calibrator(name: string, raDeg: number, decDeg: number, at850Jy: number, at450Jy: number) {
  const fluxes = [
    { wavelengthMm: 0.85, fluxJy: at850Jy },
    { wavelengthMm: 0.45, fluxJy: at450Jy },
  ];
  return { name, raDeg, decDeg, fluxes };
}

export const MAX_BANDS = 4;

export interface TelescopePreset {
  name: string;
  dishM: number;
  /** What the operator should check after choosing it. */
  note: string;
  /** A null NEFD is not published: the operator must enter one. */
  bands: { name: string; wavelengthMm: number; beamArcsec: number; nefdJy: number | null }[];
}

const band = (wavelengthMm: number, beamArcsec: number, nefdJy: number | null, name = `${wavelengthMm} mm`) => ({
  name,
  wavelengthMm,
  beamArcsec,
  nefdJy,
});

const scubaNefdJy = (mJy: number, power: number, transmission: number) =>
  Number(((mJy / 1000) * transmission ** power).toPrecision(3));

export const TELESCOPE_PRESETS: TelescopePreset[] = [
  {
    name: 'JCMT, the memo',
    dishM: 15,
    note: 'The memo gives no NEFD: enter your own.',
    bands: [band(1.1, 19, null), band(0.45, 8, null)],
  },
  {
    name: 'JCMT SCUBA',
    dishM: 15,
    note: 'NEFDs are for a sky transmission of 0.8 at 0.85 mm and 0.3 at 0.45 mm.',
    bands: [band(0.85, 15, scubaNefdJy(58.9, -1.37, 0.8)), band(0.45, 7.8, scubaNefdJy(177.8, -1.02, 0.3))],
  },
  {
    name: 'JCMT SCUBA-2',
    dishM: 15,
    note: 'Beams are the main component. Enter your own NEFDs.',
    bands: [band(0.85, 11, null), band(0.45, 6.2, null)],
  },
  {
    name: 'APEX LABOCA',
    dishM: 12,
    note: 'The memo’s 0.5″ per degree is for the JCMT: set the site and the monitor’s geometry too.',
    bands: [band(0.87, 19.5, 0.075)],
  },
  {
    name: 'IRAM 30 m NIKA2',
    dishM: 30,
    note: 'The memo’s 0.5″ per degree is for the JCMT: set the site and the monitor’s geometry too.',
    bands: [band(1.15, 11.1, 0.03, '260 GHz'), band(2, 17.6, 0.009, '150 GHz')],
  },
];
