import * as z from 'zod';

const seconds = z.number().min(0).max(86_400);

/** How every alarm rises, clears and reminds. */
export const timingSchema = z.strictObject({
  onDelayS: seconds.default(120),
  offDelayS: seconds.default(300),
  deadbandPct: z.number().min(0).max(50).default(10),
  grossFactor: z.number().min(1.1).max(100).default(2),
  repeatCount: z.int().min(2).max(100).default(3),
  repeatWindowS: seconds.default(600),
  reminderS: z.number().min(60).max(86_400).default(1800),
});

export type Timing = z.output<typeof timingSchema>;
