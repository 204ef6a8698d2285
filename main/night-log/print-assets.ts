import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// The build copies these beside the bundles.
const DIR = join(__dirname, 'print');

export const resvgWasm = (): Buffer => readFileSync(join(DIR, 'resvg.wasm'));

/** Basic Latin comes first: the renderer starts from the first file and falls back to the others. */
export function fonts(): Buffer[] {
  const names = readdirSync(DIR).filter((name) => name.endsWith('.woff2'));
  const rank = (name: string) => Number(!/latin-\d/.test(name));
  return names.sort((a, b) => rank(a) - rank(b)).map((name) => readFileSync(join(DIR, name)));
}

export function embeddedFontCss(): string {
  const face = (weight: number) => {
    const data = readFileSync(join(DIR, `inter-latin-${weight}-normal.woff2`), 'base64');
    return `@font-face { font-family: Inter; font-weight: ${weight}; src: url(data:font/woff2;base64,${data}); }\n`;
  };
  return face(400) + face(600);
}
