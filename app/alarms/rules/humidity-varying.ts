import * as z from 'zod';
import { fixed } from '../../common/format';
import { against, defineRule, grade } from '../rule';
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
    const judged = against(limitPct, humiditySdPct, (sdPct) => ({
      ...grade(sdPct / limitPct, settings, ['advisory', 'advisory']),
      text: `Humidity varies by ±${fixed(sdPct, 1)} points over 10 min, limit ±${limitPct}.`,
      values: { humiditySdPct: sdPct, limitPct, humidityPct },
    }));
    const unjudged = humiditySdPct === null && humidityPct !== null ? [TOO_FEW] : [];
    return [{ id: 'humidity-varying', title: 'Humidity varying', ...judged, unjudged }];
  },
});
