import * as z from 'zod';
import { fixed } from '../../common/format';
import { against, defineRule, grade } from '../rule';

// Humidity cannot reach twice its limit, so it is graded by the room left below saturation.
// The half point keeps a limit of 100 % usable.
const room = (humidityPct: number) => Math.max(100.5 - humidityPct, 0);

export const humidityHigh = defineRule({
  name: 'humidity-high',
  label: 'High humidity',
  advice: 'Check for fog, and follow the site’s rules for closing.',
  cause: 'damp',
  isShared: true,
  needs: ['humidityPct'],
  limits: { humidityLimitPct: { schema: z.number().gt(0).max(100), usual: 90, label: 'Humidity above', unit: '%' } },
  evaluate({ conditions, humiditySensor }, settings) {
    const limitPct = settings.humidityLimitPct;
    if (limitPct === null || humiditySensor === null) return [];
    const judged = against(limitPct, conditions.humidityPct, (humidityPct) => ({
      ...grade(room(limitPct) / room(humidityPct), settings),
      text: `Humidity ${fixed(humidityPct, 1, ' %')}, limit ${limitPct} %.`,
      values: { humidityPct, limitPct },
    }));
    return [{ id: 'humidity-high', title: 'High humidity', ...judged }];
  },
});
