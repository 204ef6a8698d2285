import { arcsec, flux } from '../../common/format';
import { bandFigures } from '../../refraction/band';
import type { BandConditions } from '../../sky/band-conditions';
import type { Severity } from '../alarm';
import { defineRule, grade, ifClosed, ifTargetHasSet } from '../rule';
import { positionBasis, seeingBasis, sizeBasis, type Situation } from '../situation';
import type { Timing } from '../timing';
import type { Finding, RuleVerdict, Unjudged } from '../verdict';

const QUIET_SEVERITIES: [Severity, Severity] = ['advisory', 'advisory'];

const NO_OPACITY: Unjudged = {
  what: 'No opacity data',
  why: 'The typed NEFD stands in, and a band may be closed without showing it.',
  isOfOneBand: true,
};

const HELD_OPACITY: Unjudged = {
  what: 'Opacity is not fresh',
  why: 'The NEFD is from the last good value: the next one is overdue, or was unusable.',
  isOfOneBand: true,
};

const NO_FLUX =
  'The target has no flux there, and too few nearby to estimate one. Choose a target, or enter a flux in the Live view.';

function doubtOfOpacity({ nefdFrom }: BandConditions, { samples, instruments }: Situation): Unjudged | undefined {
  // Any doubt of the seeing matters more, and would be hidden by this one.
  if (samples.sigmaArcsec?.quality !== 'fresh') return undefined;
  if (nefdFrom === 'opacity') return samples.tau225?.quality === 'held' ? HELD_OPACITY : undefined;
  return instruments?.opacity?.configured || samples.tau225 ? NO_OPACITY : undefined;
}

function whyUnjudged(band: BandConditions, hasModel: boolean, situation: Situation): Unjudged | undefined {
  const what = `Refraction is not judged at ${band.name}`;
  if (band.fluxJy === null) return { what, why: NO_FLUX, isLasting: true };
  if (band.tooLarge) return { what, why: 'The disc is over twice the beam, too large for the model.', isLasting: true };
  return ifTargetHasSet(situation) ?? ifClosed(band) ?? (hasModel ? doubtOfOpacity(band, situation) : undefined);
}

function findingOf(band: BandConditions, { conditions, setup }: Situation, timing: Timing): Finding | null {
  const { sigmaArcsec } = conditions;
  const { fluxJy, fluxLimitJy, nefdJy, criticalSigmaArcsec, dominated } = band;
  if (dominated === null || sigmaArcsec === null || criticalSigmaArcsec === null) return null;
  const source = `${flux(fluxJy)}${band.fluxFrom === 'estimated' ? ' (estimated)' : ''}`;
  return {
    ...grade(sigmaArcsec / criticalSigmaArcsec, timing, setup.target?.quiet && QUIET_SEVERITIES),
    text: `Source ${source}, limit ${flux(fluxLimitJy)}; seeing ${arcsec(sigmaArcsec)}, critical ${arcsec(criticalSigmaArcsec)}.`,
    values: { sigmaArcsec, criticalSigmaArcsec, fluxJy, fluxLimitJy, nefdJy },
  };
}

function verdictOf(band: BandConditions, situation: Situation, timing: Timing): RuleVerdict {
  const { setup, conditions } = situation;
  const { fluxJy, nefdJy, nefdModel, beamArcsec, wavelengthMm } =
    setup.bands.find(({ name }) => name === band.name) ?? {};
  const quiet = setup.target?.quiet;
  const findingAt = (otherJy: number) => {
    const other = { ...band, nefdJy: otherJy };
    return findingOf({ ...other, ...bandFigures(other, conditions.sigmaArcsec, setup) }, situation, timing);
  };
  return {
    id: `refraction/${band.name}`,
    title: `${band.name} refraction-dominated`,
    band: band.name,
    basis: [
      [fluxJy, nefdJy, beamArcsec, setup.target?.planet && wavelengthMm, setup.samplesPerS, quiet],
      nefdModel && [nefdModel, setup.opacity, positionBasis(setup)],
      seeingBasis(situation),
      sizeBasis(situation),
    ],
    finding: findingOf(band, situation, timing),
    unjudged: whyUnjudged(band, !!nefdModel, situation),
    // As an event of its own, it cannot make an alarm that should sound seem already told.
    ...(quiet && { quiet, cause: 'quiet-refraction' }),
    ...(nefdModel && { skyNefd: { nefdJy: band.nefdFrom === 'opacity' ? band.nefdJy : null, findingAt } }),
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
  evaluate: (situation, settings) => situation.conditions.bands.map((band) => verdictOf(band, situation, settings)),
});
