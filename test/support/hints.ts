import { join } from 'node:path';

export const sampleLog = (name) => join(import.meta.dirname, '../fixtures/logs', name);

/** Command-line flags as options. */
export function optionsOf(flags) {
  const options = { columns: {}, units: {} };
  for (const [, name, value] of flags.matchAll(/--([a-z-]+) (\S+)/g)) {
    const [key, assigned] = value.split('=');
    if (assigned) options[`${name}s`][key] = assigned;
    else options[name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())] = value;
  }
  return options;
}

/** The flags that a text offers: a list of alternatives for each hint. */
export const hintsIn = (text) =>
  [...text.matchAll(/Use (--.*?)\.(?=\s|$)/g)].map(([, flags]) => flags.replace(/^--\w+, as in /, '').split(' or '));
