import * as z from 'zod';
import { QUANTITY_NAMES } from '../quantities';

const instrumentSchema = z.strictObject({
  driver: z.enum(['text', 'vaisala-ascii']),
  port: z.string().min(1),
  baud: z.int().positive().optional(),
  quantity: z.enum(QUANTITY_NAMES).optional(),
  staleAfterS: z.number().positive().optional(),
});

export const instrumentsSchema = z.strictObject({
  phase: instrumentSchema.optional(),
  humidity: instrumentSchema.optional(),
  opacity: instrumentSchema.optional(),
});
