type Plain = string | number | boolean | null | undefined;

/**
 * What may be shared of a value: `true` for a plain one, `false` for none of it, a function for a stand-in, or a
 * choice for each key of an object (or of a list's objects). A new key is a type error here until someone chooses.
 */
export type AllowList<Value> = false | ((value: Value) => Value) | Choices<NonNullable<Value>>;

type Choices<Value> = [Value] extends [Plain]
  ? true
  : [Value] extends [readonly (infer Item)[]]
    ? AllowList<Item> extends infer List
      ? Exclude<List, (value: never) => unknown>
      : never
    : { [Key in keyof Required<Value>]: AllowList<Value[Key]> };

/** The choice to share all of these keys. */
export const all = <const Key extends string>(...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, true])) as Record<Key, true>;

function copy(value: unknown, list: unknown): unknown {
  if (value === undefined || !list) return undefined;
  if (typeof list === 'function') return (list as (value: unknown) => unknown)(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => copy(item, list));
  const entries = Object.entries(list).map(([key, inner]) => [
    key,
    copy((value as Record<string, unknown>)[key], inner),
  ]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

/** A copy with only what is listed. */
export const allowed = <Value>(value: Value, list: NoInfer<AllowList<Value>>): Value => copy(value, list) as Value;
