import * as z from 'zod';
import { USUAL_VOLUME_PCT } from './alarm';
import type { Limit } from './rule';
import { RULES } from './rules';
import { timingSchema } from './timing';

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;
export type LimitKey = KeysOfEach<(typeof RULES)[number]['limits']>;

/** The limits of every rule, for the settings file and its form. */
export const LIMITS = RULES.flatMap(({ limits }) => Object.entries(limits) as [LimitKey, Limit][]);

const limitSchemas = Object.fromEntries(
  LIMITS.map(([key, { schema, usual }]) => [key, schema.nullable().default(usual)]),
);

/** A limit of null switches its rule off. */
export const alarmsSchema = timingSchema.extend({
  ...(limitSchemas as Record<LimitKey, z.ZodDefault<z.ZodNullable<z.ZodNumber>>>),
  advice: z.partialRecord(z.enum(RULES.map(({ name }) => name)), z.string().max(500)).default({}),
  volumePct: z.number().min(0).max(100).default(USUAL_VOLUME_PCT),
});

export type AlarmSettings = z.output<typeof alarmsSchema>;
