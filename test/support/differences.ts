/** Stands for any value, so long as its key is there. */
export const PRESENT = Symbol('present');

/**
 * A line for each place where `actual` departs from `expected`. It may have more keys, but not longer lists.
 * Numbers agree to nine figures, or to `within`.
 */
export function differences(actual, expected, within = 0, path = '') {
  const differs = () => [`${path} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`];
  if (actual === undefined) return [`${path} is missing`];
  if (expected === PRESENT) return [];
  if (typeof expected === 'number' && typeof actual === 'number') {
    // Times in milliseconds are whole, and nine figures of one would be most of a second.
    const allowed = Math.max(within, Math.abs(expected) < 1e11 ? 1e-9 * Math.abs(expected) : 0);
    return Math.abs(actual - expected) <= allowed ? [] : differs();
  }
  if ([actual, expected].some((value) => value === null || typeof value !== 'object')) {
    return actual === expected ? [] : differs();
  }
  if (Array.isArray(expected) && actual.length !== expected.length) {
    return [`${path} has ${actual.length} items, not ${expected.length}`];
  }
  return Object.keys(expected).flatMap((key) => differences(actual[key], expected[key], within, `${path}.${key}`));
}
