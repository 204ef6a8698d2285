import * as z from 'zod';

/** A `read` command is also open to shared, read-only screens, which get what app/sharing lists of its result. */
export type Access = 'read' | 'operate';

export interface Command<Input extends z.ZodType = z.ZodType, Result = unknown> {
  access: Access;
  input: Input;
  /** Carries the result's type; never set. */
  result?: Result;
}

/** `command('read', schema).returns<Result>()` */
export function command<Input extends z.ZodType>(access: Access, input: Input) {
  return { returns: <Result = undefined>(): Command<Input, Result> => ({ access, input }) };
}

export type ResultOf<C> = C extends Command<z.ZodType, infer Result> ? Result : never;

export type Handlers<Commands extends Record<string, Command>> = {
  [Name in keyof Commands]: (
    input: z.output<Commands[Name]['input']>,
  ) => undefined extends ResultOf<Commands[Name]>
    ? void | Promise<void>
    : ResultOf<Commands[Name]> | Promise<ResultOf<Commands[Name]>>;
};

export const nothing = z.strictObject({});

/** The years 1900 to 2200. */
export const timeMs = z.number().min(-2_208_988_800_000).max(7_258_118_400_000);

export const span = z
  .strictObject({ fromMs: timeMs, toMs: timeMs })
  .refine(({ fromMs, toMs }) => fromMs < toMs, 'the span must end after it starts');

/** While the simulator runs, `station` is its scratch archive and `site` is the real one. Otherwise both are real. */
export const archiveSource = z.enum(['station', 'site']).default('station');
export type ArchiveSource = z.output<typeof archiveSource>;
