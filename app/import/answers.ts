import type { TableOptions } from './table-options';

/** Options that settle a question, to be added to those already given. */
export interface Answer extends Omit<TableOptions, 'missing'> {
  columns?: Partial<Record<string, string>>;
  units?: Partial<Record<string, string>>;
}

/** These stand in an answer for what only the user knows. */
export const ANY_DATE = 'YYYY-MM-DD';
export const ANY_YEAR = 'YYYY';

export function flagsOf({ columns = {}, units = {}, ...others }: Answer): string {
  const dashed = (name: string) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return [
    ...Object.entries(others).flatMap(([name, value]) => (value ? `--${dashed(name)} ${value}` : [])),
    ...Object.entries(columns).map(([name, column]) => `--column ${name}=${column}`),
    ...Object.entries(units).map(([name, unit]) => `--unit ${name}=${unit}`),
  ].join(' ');
}

/** The sentence that ends a message on the command line. */
export const hintOf = (...answers: Answer[]): string => `Use ${answers.map(flagsOf).join(' or ')}.`;

/** `options` with an answer added, less whatever the answer leaves to the user. */
export function withAnswer<Options extends Answer>(options: Options, { date, year, ...answer }: Answer): Options {
  return {
    ...options,
    ...answer,
    ...(date && date !== ANY_DATE && { date }),
    ...(year && year !== ANY_YEAR && { year }),
    ...(answer.columns && { columns: { ...options.columns, ...answer.columns } }),
    ...(answer.units && { units: { ...options.units, ...answer.units } }),
  };
}
