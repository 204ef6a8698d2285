import * as z from 'zod';
import { fixed } from '../../common/format';
import { defineRule, grade } from '../rule';
import type { Unjudged } from '../verdict';

const TOO_FEW: Unjudged = {
  what: 'Humidity variation is not judged',
  why: 'It starts after 3 minutes of readings, and needs at least four in every 10 minutes. For a slower sensor, switch the rule off.',
};

/** The memo's early warning: strongly varying humidity comes with refraction noise. */
export const humidityVarying = defineRule({
  name: 'humidity-varying',
  label: 'Humidity varying',
  advice: 'Refraction noise is likely. Watch the seeing.',
  isShared: true,
  needs: ['humidityPct'],
  limits: {
    humiditySdLimitPct: {
      schema: z.number().positive(),
      usual: 5,
      label: 'Humidity varying by (sd, 10 min)',
      unit: 'points',
    },
  },
  evaluate({ conditions: { humiditySdPct, humidityPct }, humiditySensor }, settings) {
    const limitPct = settings.humiditySdLimitPct;
    if (limitPct === null || humiditySensor === null) return [];
    const finding =
      humiditySdPct === null
        ? null
        : {
            ...grade(humiditySdPct / limitPct, settings, ['advisory', 'advisory']),
            text: `Humidity varies by ±${fixed(humiditySdPct, 1)} points over 10 min, limit ±${limitPct}.`,
            values: { humiditySdPct, limitPct, humidityPct },
          };
    const unjudged = !finding && humidityPct !== null ? TOO_FEW : undefined;
    return [{ id: 'humidity-varying', title: 'Humidity varying', basis: [limitPct], finding, unjudged }];
  },
});
