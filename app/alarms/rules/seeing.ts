import * as z from 'zod';
import { arcsec } from '../../common/format';
import { defineRule, grade } from '../rule';
import { onSeeing } from '../situation';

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
    const judged = onSeeing(situation, [limitArcsec], (sigmaArcsec) => ({
      ...grade(sigmaArcsec / limitArcsec, settings),
      text: `Seeing ${arcsec(sigmaArcsec)}, limit ${arcsec(limitArcsec)}.`,
      values: { sigmaArcsec, limitArcsec },
    }));
    return [{ id: 'seeing', title: 'Poor seeing', ...judged }];
  },
});
