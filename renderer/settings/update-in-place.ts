import { isFields, keyOf } from '../../app/settings/changes';

/** Makes `target` equal to `source`, keeping its objects, so that the fields bound to them keep their focus and text. */
export function updateInPlace(target: unknown, source: unknown): unknown {
  if (JSON.stringify(target) === JSON.stringify(source)) return target;
  if (Array.isArray(target) && Array.isArray(source)) {
    const unused = [...(target as unknown[])];
    const items = source.map((item: unknown) => {
      const index = unused.findIndex((old) => keyOf(old) === keyOf(item));
      return index < 0 ? item : updateInPlace(unused.splice(index, 1)[0], item);
    });
    target.splice(0, target.length, ...items);
    return target;
  }
  if (!isFields(target) || !isFields(source)) return source;
  for (const key of Object.keys(target)) if (!(key in source)) Reflect.deleteProperty(target, key);
  for (const [key, item] of Object.entries(source)) target[key] = updateInPlace(target[key], item);
  return target;
}
