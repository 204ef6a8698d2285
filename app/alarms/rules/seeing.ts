import * as z from 'zod';
import { arcsec } from '../../common/format';
import { defineRule, grade } from '../rule';
import { seeingBasis } from '../situation';

export const seeing = defineRule({
  name: 'seeing',
  label: 'Poor seeing',
  advice: 'Distrust pointing and focus. Switch to a programme that bears bad seeing.',
  cause: 'seeing',
  isShared: true,
  needs: ['sigmaArcsec'],
  limits: { seeingLimitArcsec: { schema: z.number().positive(), usual: 3, label: 'Seeing above', unit: '″' } },
  evaluate(situation, settings) {
    const limitArcsec = settings.seeingLimitArcsec;
    if (limitArcsec === null) return [];
    const { sigmaArcsec } = situation.conditions;
    const finding =
      sigmaArcsec === null
        ? null
        : {
            ...grade(sigmaArcsec / limitArcsec, settings),
            text: `Seeing ${arcsec(sigmaArcsec)}, limit ${arcsec(limitArcsec)}.`,
            values: { sigmaArcsec, limitArcsec },
          };
    const basis = [limitArcsec, seeingBasis(situation)];
    return [{ id: 'seeing', title: 'Poor seeing', basis, finding }];
  },
});
