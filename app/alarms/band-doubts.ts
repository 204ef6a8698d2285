// What the operator is told of a band's doubts. Those of the seeing itself are told as for any other sample.
import type { BandConditions } from '../sky/band-conditions';
import type { Doubt } from '../sky/doubts';
import type { Situation } from './situation';
import type { Unjudged } from './verdict';

const NO_FLUX =
  'The target has no flux there, and too few nearby to estimate one. Choose a target, or enter a flux in the Live view.';

const lacking = (band: string, why: string) => ({ what: `Refraction is not judged at ${band}`, why, isLasting: true });
const ofTarget = (what: string, why: string) => ({ what, why, isOfAllBands: true, isOfTarget: true });

/** Figures that do not depend on the elevation go on, and so do their alarms. */
export const targetHasSet = ({ conditions }: Situation): Unjudged => ({
  ...ofTarget('Target has set', 'The bands have no verdict until it rises, or you choose another.'),
  isLasting: conditions.targetHasSet,
});

const WORDS: Partial<Record<Doubt, (situation: Situation, band: string) => Unjudged>> = {
  'target-set': targetHasSet,
  closed: (_, band) => ({ what: `${band} is closed`, why: 'The sky is too opaque there toward the target.' }),
  'too-large': (_, band) => lacking(band, 'The disc is over twice the beam, too large for the model.'),
  'no-flux': (_, band) => lacking(band, NO_FLUX),
  'uncertain-target': ({ instruments: { telescope } = {} }) => ({
    what: telescope ? `Telescope ${telescope.status}: the target is uncertain` : 'The target is uncertain',
    why: telescope?.cause ?? '',
  }),
  'disputed-target': ({ setup: { disputedBy, target } }) =>
    ofTarget(
      'Target is disputed',
      `The telescope names ${disputedBy}, but the figures are for ${target?.name ?? 'the typed fluxes'}.`,
    ),
  'lost-elevation': () =>
    ofTarget('Elevation is lost', 'The telescope gives none, and the target has no position to work it out from.'),
  'no-opacity': () => ({
    what: 'No opacity data',
    why: 'The typed NEFD stands in, and a band may be closed without showing it.',
  }),
  'held-opacity': () => ({
    what: 'Opacity is not fresh',
    why: 'The NEFD is from the last good value: the next one is overdue, or was unusable.',
  }),
};

export const doubtsInWords = ({ name, doubts }: BandConditions, situation: Situation): Unjudged[] =>
  doubts.flatMap((doubt) => WORDS[doubt]?.(situation, name) ?? []);
