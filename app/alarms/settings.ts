import * as z from 'zod';

export const RULE_NAMES = [
  'refraction',
  'signal',
  'seeing',
  'humidity-varying',
  'humidity-high',
  'dew',
  'instrument',
  'archive',
] as const;
export type RuleName = (typeof RULE_NAMES)[number];

const seconds = z.number().min(0).max(86_400);

/** A limit of null switches its rule off. */
export const alarmsSchema = z.strictObject({
  onDelayS: seconds.default(120),
  offDelayS: seconds.default(300),
  deadbandPct: z.number().min(0).max(50).default(10),
  grossFactor: z.number().min(1.1).max(100).default(2),
  repeatCount: z.int().min(2).max(100).default(3),
  repeatWindowS: seconds.default(600),
  reminderS: z.number().min(60).max(86_400).default(1800),
  signalFloorPct: z.number().gt(0).lt(100).nullable().default(70),
  seeingLimitArcsec: z.number().positive().nullable().default(3),
  humiditySdLimitPct: z.number().positive().nullable().default(5),
  humidityLimitPct: z.number().gt(0).max(100).nullable().default(90),
  dewMarginC: z.number().positive().max(30).nullable().default(2),
  advice: z.partialRecord(z.enum(RULE_NAMES), z.string().max(500)).default({}),
  volumePct: z.number().min(0).max(100).default(70),
});

export type AlarmSettings = z.output<typeof alarmsSchema>;
