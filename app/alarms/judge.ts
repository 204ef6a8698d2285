import type { Situation, Verdict } from './rule';
import { archive } from './rules/archive';
import { dew } from './rules/dew';
import { humidityHigh } from './rules/humidity-high';
import { humidityVarying } from './rules/humidity-varying';
import { instrument } from './rules/instrument';
import { refraction } from './rules/refraction';
import { seeing } from './rules/seeing';
import { signal } from './rules/signal';
import type { AlarmSettings } from './settings';

const RULES = [instrument, archive, refraction, signal, seeing, humidityHigh, dew, humidityVarying];

export function judge(situation: Situation, settings: AlarmSettings): Verdict[] {
  return RULES.flatMap((rule) => rule(situation, settings));
}
