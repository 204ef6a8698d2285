import { conversionOf, type Conversion } from './refraction/conversion';
import { perfectBeamArcsec } from './refraction/model';
import type { Band, Settings, Site, Target } from './settings';

export interface BandSetup {
  name: string;
  wavelengthMm: number;
  beamArcsec: number;
  nefdJy: number;
  fluxJy: number | null;
}

/** The part of the settings that turns readings into figures. The archive keeps each one that has been in force. */
export interface Setup {
  site: Site;
  nightHours: Settings['night']['hours'];
  bands: BandSetup[];
  target: Omit<Target, 'fluxes'> | null;
  conversion: Conversion;
  samplesPerS: number;
  goalSnr: number;
  airmassScaling: boolean;
  monitorElevationDeg: number;
}

export function beamOf(band: Pick<Band, 'beamArcsec' | 'taperDb' | 'wavelengthMm'>, dishM: number): number {
  return band.beamArcsec ?? perfectBeamArcsec(band.taperDb, band.wavelengthMm, dishM);
}

export function setupOf(settings: Settings): Setup {
  const { dishM, samplesPerS, goalSnr, airmassScaling } = settings.telescope;
  const target = settings.targets.find(({ name }) => name === settings.target);
  return {
    site: settings.site,
    nightHours: settings.night.hours,
    bands: settings.bands.map((band) => {
      const { name, wavelengthMm, nefdJy, fluxJy } = band;
      return { name, wavelengthMm, beamArcsec: beamOf(band, dishM), nefdJy, fluxJy };
    }),
    target: target ? { name: target.name, raDeg: target.raDeg, decDeg: target.decDeg } : null,
    conversion: conversionOf(settings.monitor, dishM),
    samplesPerS,
    goalSnr,
    airmassScaling,
    monitorElevationDeg: settings.monitor.elevationDeg,
  };
}

const askedOfBands = ({ bands, target, samplesPerS, airmassScaling, conversion }: Setup) =>
  JSON.stringify([bands, target, samplesPerS, airmassScaling, conversion]);

/** Whether the same sky could give the bands another verdict. */
export const bandsDiffer = (one: Setup, other: Setup): boolean =>
  one !== other && askedOfBands(one) !== askedOfBands(other);
