import * as z from 'zod';
import { FRAMINGS } from '../instruments/catalogue';
import type { PortChoice, Preview } from '../instruments/preview';
import { instrumentSchema, portSchema } from '../instruments/settings';
import { INSTRUMENT_ROLES } from '../quantities/roles';
import { command, nothing } from './define';

const role = z.enum(INSTRUMENT_ROLES);
const preview = z.strictObject({ id: z.int() });

/** There is one preview at a time: starting another, or a detection, ends the last. */
export const instrumentCommands = {
  listPorts: command('operate', nothing).returns<PortChoice[]>(),
  previewInstrument: command('operate', z.strictObject({ role, instrument: instrumentSchema })).returns<{
    id: number;
  }>(),
  /** `baud` and `framing` are tried first. */
  detectInstrument: command(
    'operate',
    z.strictObject({ role, port: portSchema, baud: instrumentSchema.shape.baud.unwrap(), framing: z.enum(FRAMINGS) }),
  ).returns<{ id: number }>(),
  /** Null once it has ended. Reading a preview keeps it alive. */
  readPreview: command('operate', preview).returns<Preview | null>(),
  endPreview: command('operate', preview).returns(),
  /** Ends any preview, so that the port is free. Null removes the instrument. */
  saveInstrument: command('operate', z.strictObject({ role, instrument: instrumentSchema.nullable() })).returns(),
};
