// Comparing and merging settings key by key, so that one edit never undoes another.
import { masked } from './secrets';

/** `from` or `to` is absent where the key was added or removed. */
export interface Change {
  path: string;
  from?: unknown;
  to?: unknown;
}

type Fields = Record<string, unknown>;

const MOST_DESCRIBED = 12;
const LONGEST_VALUE = 200;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What tells the items of a list apart: bands and targets have names, and fluxes have wavelengths. */
export function keyOf(item: unknown): string | null {
  if (!isFields(item)) return null;
  if (typeof item.name === 'string') return item.name;
  return typeof item.wavelengthMm === 'number' ? `${item.wavelengthMm} mm` : null;
}

/** An object's keys or a list's items. Null for what can only be taken whole. */
function partsOf(value: unknown): Map<string, unknown> | null {
  if (isFields(value)) return new Map(Object.entries(value));
  if (!Array.isArray(value)) return null;
  const parts = new Map(value.map((item: unknown) => [keyOf(item), item]));
  return parts.has(null) || parts.size < value.length ? null : (parts as Map<string, unknown>);
}

const inKeyOrder = (_key: string, value: unknown) =>
  isFields(value) ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1))) : value;
/** The order of an object's keys means nothing, and differs once the settings have been through their file. */
const same = (one: unknown, other: unknown) =>
  JSON.stringify(one) === JSON.stringify(other) ||
  JSON.stringify(one, inKeyOrder) === JSON.stringify(other, inKeyOrder);
const keysIn = (...parts: Map<string, unknown>[]) => [...new Set(parts.flatMap((part) => [...part.keys()]))];
const pathTo = (path: string, key: string, parent: unknown) =>
  Array.isArray(parent) ? `${path}[${key}]` : path ? `${path}.${key}` : key;

function isReordered(before: Map<string, unknown>, after: Map<string, unknown>): boolean {
  const common = (one: typeof before, other: typeof before) => [...one.keys()].filter((key) => other.has(key));
  return !same(common(before, after), common(after, before));
}

export function changesBetween(from: unknown, to: unknown, path = ''): Change[] {
  if (same(from, to)) return [];
  const [before, after] = [partsOf(from), partsOf(to)];
  if (!before || !after) return [{ path, from, to }];
  const changes = keysIn(before, after).flatMap((key) =>
    changesBetween(before.get(key), after.get(key), pathTo(path, key, to)),
  );
  if (!Array.isArray(to) || !isReordered(before, after)) return changes;
  return [...changes, { path: `${path} (order)`, from: [...before.keys()], to: [...after.keys()] }];
}

/** Keeps both sides' edits of `base`. Where both changed one key, ours stands, and is listed as a change from theirs. */
export function merge<Value>(base: Value, ours: Value, theirs: Value): { merged: Value; conflicts: Change[] } {
  const conflicts: Change[] = [];
  function mergeAt(path: string, base: unknown, ours: unknown, theirs: unknown): unknown {
    if (same(base, ours)) return theirs;
    if (same(base, theirs) || same(ours, theirs)) return ours;
    const [old, own, other] = [base, ours, theirs].map(partsOf);
    if (!old || !own || !other) {
      conflicts.push(...changesBetween(theirs, ours, path));
      return ours;
    }
    const keepsTheirOrder = isReordered(old, other) && !isReordered(old, own);
    const entries = (keepsTheirOrder ? keysIn(other, own) : keysIn(own, other))
      .map((key) => [key, mergeAt(pathTo(path, key, ours), old.get(key), own.get(key), other.get(key))] as const)
      .filter(([, value]) => value !== undefined);
    return Array.isArray(ours) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
  return { merged: mergeAt('', base, ours, theirs) as Value, conflicts };
}

/** As they may be stored or shown. */
export const maskedChanges = (changes: Change[]): Change[] =>
  changes.map(({ path, from, to }) => ({ path, from: masked(from, path), to: masked(to, path) }));

function describeValue(value: unknown): string {
  const text = value === undefined ? 'nothing' : value === null ? 'none' : JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

export function describeChanges(changes: Change[]): string {
  const described = maskedChanges(changes.slice(0, MOST_DESCRIBED)).map(
    ({ path, from, to }) => `${path} from ${describeValue(from)} to ${describeValue(to)}`,
  );
  const more = changes.length - described.length;
  return [...described, ...(more > 0 ? [`and ${more} more`] : [])].join('; ');
}
