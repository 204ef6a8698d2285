import { archive } from './archive';
import { dew } from './dew';
import { humidityHigh } from './humidity-high';
import { humidityVarying } from './humidity-varying';
import { instrument } from './instrument';
import { refraction } from './refraction';
import { seeing } from './seeing';
import { signal } from './signal';

export const RULES = [refraction, signal, seeing, humidityVarying, humidityHigh, dew, instrument, archive] as const;

/** The event that an alarm belongs to, for one that was stored without it. */
export const causeOfId = (id: string): string => RULES.find(({ name }) => name === id.split('/')[0])?.cause ?? id;
