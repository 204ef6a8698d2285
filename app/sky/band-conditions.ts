import { bandFigures, NO_FIGURES, type BandFigures } from '../refraction/band';
import { isTooLarge, type SourceSize } from '../refraction/source-size';
import type { Doubt } from './doubts';
import { nefdUnder } from './nefd';
import { USUAL_OPACITY } from './opacity';
import { planetAt, planetFlux } from './planets';
import type { BandSetup, Setup } from './setup';

export interface BandConditions extends BandFigures, Pick<BandSetup, 'name' | 'wavelengthMm' | 'beamArcsec'> {
  /** The one in force. */
  nefdJy: number;
  nefdFrom: 'typed' | 'opacity';
  /** Toward the target. Null unless the NEFD is from opacity. */
  transmission: number | null;
  /** Too opaque to observe in, so it has no figures. */
  closed: boolean;
  /** In the beam. */
  fluxJy: number | null;
  fluxFrom: 'typed' | 'estimated' | 'planet' | null;
  size: SourceSize | null;
  /** The disc is too large for the model, which then gives the signal alone. */
  tooLarge: boolean;
  /** Why its verdict cannot be relied on. It is judged only when there are none. */
  doubts: Doubt[];
}

/** The sky toward the target. Once that has set, there is neither seeing nor opacity. */
export interface LineOfSight {
  timeMs: number;
  sigmaArcsec: number | null;
  tau225: number | null;
  airmass: number;
}

/** Under this the sky's own noise swamps refraction, and a band that is not dominated has earned no tick. */
const NEARLY_OPAQUE = 0.1;

export const isNearlyOpaque = ({ transmission }: BandConditions): boolean =>
  transmission !== null && transmission < NEARLY_OPAQUE;

type BandTerms = Pick<Setup, 'target' | 'opacity' | 'samplesPerS' | 'goalSnr'>;

function noiseOf({ nefdModel, nefdJy }: BandSetup, { tau225, airmass }: LineOfSight, opacity = USUAL_OPACITY) {
  if (!nefdModel || tau225 === null) return { nefdJy, nefdFrom: 'typed', transmission: null, closed: false } as const;
  const noise = nefdUnder({ nefdModel, nefdJy }, tau225, airmass, opacity);
  return { ...noise, nefdFrom: 'opacity', closed: noise.transmission < opacity.closedBelowPct / 100 } as const;
}

function sourceOf(
  band: BandSetup,
  { target }: BandTerms,
  timeMs: number,
): Pick<BandConditions, 'fluxJy' | 'fluxFrom' | 'size'> {
  const { fluxJy } = band;
  const fluxFrom = fluxJy === null ? null : band.fluxEstimated ? 'estimated' : 'typed';
  if (!target?.planet) return { fluxJy, fluxFrom, size: target?.size ?? null };
  const view = planetAt(target.planet, timeMs);
  const size = { shape: 'disc', arcsec: view.diameterArcsec } as const;
  return { fluxJy: fluxJy ?? planetFlux(view, band).fluxJy, fluxFrom: fluxFrom ?? 'planet', size };
}

export function bandConditions(band: BandSetup, sight: LineOfSight, setup: BandTerms): BandConditions {
  const { name, wavelengthMm, beamArcsec } = band;
  const { nefdJy, nefdFrom, transmission, closed } = noiseOf(band, sight, setup.opacity);
  const { fluxJy, fluxFrom, size } = sourceOf(band, setup, sight.timeMs);
  const inputs = { beamArcsec, nefdJy, fluxJy, size };
  const figures = closed ? NO_FIGURES : bandFigures(inputs, sight.sigmaArcsec, setup);
  const tooLarge = isTooLarge(inputs);
  return {
    name,
    wavelengthMm,
    beamArcsec,
    nefdJy,
    nefdFrom,
    transmission,
    closed,
    fluxJy,
    fluxFrom,
    size,
    tooLarge,
    doubts: [],
    ...figures,
  };
}

/** The doubt to show in place of the band's verdict. None may hide that refraction dominates. */
export const leadingDoubt = ({ doubts, dominated }: BandConditions): Doubt | undefined =>
  dominated && doubts[0] !== 'target-set' ? undefined : doubts[0];
