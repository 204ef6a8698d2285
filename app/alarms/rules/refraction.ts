import { arcsec, flux } from '../../common/format';
import { bandFigures } from '../../refraction/band';
import type { BandConditions } from '../../sky/band-conditions';
import type { BandSetup } from '../../sky/setup';
import type { Severity } from '../alarm';
import { doubtsInWords } from '../band-doubts';
import { defineRule, grade } from '../rule';
import { onSeeing, positionBasis, sizeBasis, type Situation } from '../situation';
import type { Timing } from '../timing';
import type { Finding, RuleVerdict } from '../verdict';

const QUIET_SEVERITIES: [Severity, Severity] = ['advisory', 'advisory'];

function findingOf(band: BandConditions, sigmaArcsec: number, quiet: boolean, timing: Timing): Finding | null {
  const { fluxJy, fluxLimitJy, nefdJy, criticalSigmaArcsec, dominated } = band;
  if (dominated === null || criticalSigmaArcsec === null) return null;
  const source = `${flux(fluxJy)}${band.fluxFrom === 'estimated' ? ' (estimated)' : ''}`;
  return {
    ...grade(sigmaArcsec / criticalSigmaArcsec, timing, quiet ? QUIET_SEVERITIES : undefined),
    text: `Source ${source}, limit ${flux(fluxLimitJy)}; seeing ${arcsec(sigmaArcsec)}, critical ${arcsec(criticalSigmaArcsec)}.`,
    values: { sigmaArcsec, criticalSigmaArcsec, fluxJy, fluxLimitJy, nefdJy },
  };
}

function verdictOf(band: BandConditions, index: number, situation: Situation, timing: Timing): RuleVerdict {
  const { setup } = situation;
  const { fluxJy, nefdJy, nefdModel, beamArcsec, wavelengthMm } = setup.bands[index] as BandSetup;
  const quiet = setup.target?.quiet;
  const findingAt = (sigmaArcsec: number, otherJy?: number) => {
    if (otherJy === undefined || band.dominated === null) return findingOf(band, sigmaArcsec, !!quiet, timing);
    const other = { ...band, nefdJy: otherJy };
    return findingOf({ ...other, ...bandFigures(other, sigmaArcsec, setup) }, sigmaArcsec, !!quiet, timing);
  };
  const basis = [
    [fluxJy, nefdJy, beamArcsec, setup.target?.planet && wavelengthMm, setup.samplesPerS, quiet],
    nefdModel && [nefdModel, setup.opacity, positionBasis(setup)],
    sizeBasis(setup),
  ];
  return {
    ...{ id: `refraction/${band.name}`, title: `${band.name} refraction-dominated`, band: band.name },
    ...onSeeing(situation, basis, findingAt, nefdModel && { jy: band.nefdJy, isTyped: band.nefdFrom === 'typed' }),
    unjudged: doubtsInWords(band, situation),
    // As an event of its own, it cannot make an alarm that should sound seem already told.
    ...(quiet && { quiet, cause: 'quiet-refraction' }),
  };
}

/** The flux is above the limit of equation 15, which is to say that σ is above the band's critical σ. */
export const refraction = defineRule({
  name: 'refraction',
  label: 'Refraction dominates',
  advice: 'Put off pointing and calibration in this band, or use a longer wavelength.',
  cause: 'seeing',
  isShared: true,
  needs: ['sigmaArcsec'],
  limits: {},
  evaluate: (situation, settings) =>
    situation.conditions.bands.map((band, index) => verdictOf(band, index, situation, settings)),
});
