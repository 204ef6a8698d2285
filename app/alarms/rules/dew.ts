import { fixed } from '../../format';
import { grade, watchesHumidity, type Finding, type Rule } from '../rule';

export const dew: Rule = (situation, settings) => {
  const limitC = settings.dewMarginC;
  if (limitC === null || !watchesHumidity(situation)) return [];
  const { temperatureC, humidityPct, dewPointC } = situation.conditions;
  let finding: Finding | null = null;
  if (temperatureC !== null && humidityPct !== null) {
    // Air too dry to have a dew point is known to be safe.
    const marginC = dewPointC === null ? Infinity : Math.max(temperatureC - dewPointC, 0);
    finding = {
      ...grade(limitC / marginC, settings),
      text: `Air ${fixed(temperatureC, 1, ' °C')}, dew point ${fixed(dewPointC, 1, ' °C')}; least margin ${limitC} °C.`,
      values: { temperatureC, dewPointC, limitC },
    };
  }
  return [{ id: 'dew', rule: 'dew', title: 'Close to dew point', finding }];
};
