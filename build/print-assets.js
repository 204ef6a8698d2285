// What the station needs to draw snapshots and reports without a window or any font on the machine.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const { resolve } = createRequire(import.meta.url);

export function copyPrintAssets(dir) {
  const inter = dirname(resolve('@fontsource/inter'));
  mkdirSync(dir, { recursive: true });
  copyFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm'), join(dir, 'resvg.wasm'));
  copyFileSync(join(inter, 'LICENSE'), join(dir, 'inter-LICENSE.txt'));
  for (const script of ['latin', 'latin-ext', 'greek', 'cyrillic', 'vietnamese']) {
    for (const weight of [400, 600]) {
      const name = `inter-${script}-${weight}-normal.woff2`;
      copyFileSync(join(inter, 'files', name), join(dir, name));
    }
  }
}
