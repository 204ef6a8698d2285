import { fixed } from '../../format';
import { grade, watchesHumidity, type Rule } from '../rule';

// Humidity cannot reach twice its limit, so it is graded by the room left below saturation.
// The half point keeps a limit of 100 % usable.
const room = (humidityPct: number) => Math.max(100.5 - humidityPct, 0);

export const humidityHigh: Rule = (situation, settings) => {
  const limitPct = settings.humidityLimitPct;
  if (limitPct === null || !watchesHumidity(situation)) return [];
  const { humidityPct } = situation.conditions;
  const finding =
    humidityPct === null
      ? null
      : {
          ...grade(room(limitPct) / room(humidityPct), settings),
          text: `Humidity ${fixed(humidityPct, 1, ' %')}, limit ${limitPct} %.`,
          values: { humidityPct, limitPct },
        };
  return [{ id: 'humidity-high', rule: 'humidity-high', title: 'High humidity', finding }];
};
