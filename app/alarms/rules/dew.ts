import * as z from 'zod';
import { fixed } from '../../common/format';
import { against, defineRule, grade } from '../rule';
import type { Unjudged } from '../verdict';

const ABSOLUTE_ZERO_C = -273.15;

const NO_THERMOMETER: Unjudged = {
  what: 'Dew point is not judged',
  why: 'The humidity sensor gives no air temperature. Mend its thermometer, or switch the rule off.',
  isLasting: true,
};

export const dew = defineRule({
  name: 'dew',
  label: 'Close to dew point',
  advice: 'Check the dish for dew or ice, and be ready to close.',
  cause: 'damp',
  isShared: true,
  needs: ['humidityPct', 'temperatureC'],
  limits: { dewMarginC: { schema: z.number().positive().max(30), usual: 2, label: 'Dew point within', unit: '°C' } },
  evaluate({ conditions, samples, humiditySensor }, settings) {
    const limitC = settings.dewMarginC;
    if (limitC === null || humiditySensor === null) return [];
    const { temperatureC, humidityPct, dewPointC } = conditions;
    // Air too dry to have a dew point is known to be safe.
    const marginC =
      temperatureC === null || humidityPct === null ? null : temperatureC - (dewPointC ?? ABSOLUTE_ZERO_C);
    const judged = against(limitC, marginC === null ? null : -marginC, (value) => ({
      ...grade(limitC / Math.max(-value, 0), settings),
      text: `Air ${fixed(temperatureC, 1, ' °C')}, dew point ${fixed(dewPointC, 1, ' °C')}; least margin ${limitC} °C.`,
      values: { temperatureC, dewPointC, limitC },
    }));
    const unjudged = humidityPct !== null && !samples.temperatureC ? [NO_THERMOMETER] : [];
    return [{ id: 'dew', title: 'Close to dew point', sensor: humiditySensor, ...judged, unjudged }];
  },
});
