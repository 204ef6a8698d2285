// The one place that keeps passwords out of the archive and the diagnostic log.
const MASK = '***';
const SECRET_KEY = /(password|secret|token)$/i;

/** Hides the password in any address such as `redis://user:password@host`. */
export const maskedText = (text: string): string => text.replace(/(:\/\/(?:[^\s:/@]*:)?)[^\s"]*@/g, `$1${MASK}@`);

/** A copy of a setting's value, under its key or path, that is safe to record. */
export function masked(value: unknown, key = ''): unknown {
  if (typeof value === 'string') return SECRET_KEY.test(key) ? MASK : maskedText(value);
  if (Array.isArray(value)) return value.map((item) => masked(item, key));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([inner, item]) => [inner, masked(item, inner)]));
}
