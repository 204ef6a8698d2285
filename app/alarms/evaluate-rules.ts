import { isUsable } from '../quantities/sample';
import { QUANTITIES, type Quantity } from '../quantities/table';
import { nounOf } from '../quantities/values';
import { RULES } from './rules';
import type { AlarmSettings } from './settings';
import { slewKeyOf, type Situation } from './situation';
import type { Evidence, Unjudged, Verdict } from './verdict';

function missing(quantity: Quantity, { instruments }: Situation): Unjudged {
  const instrument = instruments?.[QUANTITIES[quantity].role];
  const { cause, advice } = instrument?.quantities[quantity] ?? instrument ?? {};
  return { what: `No ${nounOf(quantity)} data`, why: [cause, advice].filter(Boolean).join(' ') };
}

const held = (quantity: Quantity): Unjudged => ({
  what: `${QUANTITIES[quantity].label} is not fresh`,
  why: 'The last good value is shown: the next one is overdue, or was unusable.',
});

/** What the samples that a rule needs are worth together, and what is wrong with them. */
function weigh(needs: Quantity[], situation: Situation): { evidence: Evidence | null; unjudged?: Unjudged } {
  let evidence: Evidence | null = null;
  let heldQuantity: Quantity | undefined;
  for (const quantity of needs) {
    const sample = situation.samples[quantity];
    if (!sample || !isUsable(sample)) return { evidence: null, unjudged: missing(quantity, situation) };
    if (sample.quality === 'held') heldQuantity ??= quantity;
    if (!evidence || sample.timeMs < evidence.timeMs) evidence = sample;
  }
  return evidence && heldQuantity
    ? { evidence: { ...evidence, quality: 'held' }, unjudged: held(heldQuantity) }
    : { evidence };
}

export function evaluateRules(situation: Situation, settings: AlarmSettings): Verdict[] {
  const slewKey = slewKeyOf(situation.setup);
  return RULES.flatMap(({ name, cause, needs, evaluate }) => {
    const { evidence, unjudged } = weigh(needs, situation);
    const ofSamples = unjudged ? [{ ...unjudged, isOfAllBands: cause === 'seeing' }] : [];
    return evaluate(situation, settings).map((verdict) => ({
      ...verdict,
      rule: name,
      cause: verdict.cause ?? cause ?? verdict.id,
      evidence: evidence && verdict.isHeld ? { ...evidence, quality: 'held' as const } : evidence,
      slewKey,
      unjudged: [
        ...(verdict.unjudged?.some(({ isLasting }) => isLasting) ? [] : ofSamples),
        ...(verdict.unjudged ?? []),
      ],
    }));
  });
}
