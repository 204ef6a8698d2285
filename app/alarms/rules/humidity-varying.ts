import { fixed } from '../../format';
import { grade, watchesHumidity, type Rule } from '../rule';

/** The memo's early warning: strongly varying humidity comes with refraction noise. */
export const humidityVarying: Rule = (situation, settings) => {
  const limitPct = settings.humiditySdLimitPct;
  if (limitPct === null || !watchesHumidity(situation)) return [];
  const { humiditySdPct, humidityPct } = situation.conditions;
  const finding =
    humiditySdPct === null
      ? null
      : {
          ...grade(humiditySdPct / limitPct, settings, ['advisory', 'advisory']),
          text: `Humidity varies by ±${fixed(humiditySdPct, 1)} points over 10 min, limit ±${limitPct}.`,
          values: { humiditySdPct, limitPct, humidityPct },
        };
  return [{ id: 'humidity-varying', rule: 'humidity-varying', title: 'Humidity varying', finding }];
};
