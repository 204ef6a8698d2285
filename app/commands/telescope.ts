import * as z from 'zod';
import { LONGEST_NAME } from '../telescope/report';
import { command, nothing } from './define';

const positive = z.number().positive().max(1e9);
const latitude = z.number().min(-90).max(90).nullable().default(null);

const pushSchema = z
  .strictObject({
    name: z
      .string()
      .trim()
      .min(1)
      .max(LONGEST_NAME)
      .regex(/^\P{Cc}*$/u, 'expected no control characters'),
    raDeg: z.number().min(0).lt(360).nullable().default(null),
    decDeg: latitude,
    elevationDeg: latitude,
    fluxes: z
      .array(z.strictObject({ wavelengthMm: positive, fluxJy: positive }))
      .max(20)
      .optional(),
    staleAfterS: z.number().positive().max(86_400).default(1800),
  })
  .refine(({ raDeg, decDeg }) => (raDeg === null) === (decDeg === null), 'give both raDeg and decDeg, or neither');

export const telescopeCommands = {
  /** A control system's word of what the telescope is on. It changes no setting. */
  pushTarget: command('operate', pushSchema).returns(),
  /** Ends the operator's override. */
  followTelescope: command('operate', nothing).returns(),
};
