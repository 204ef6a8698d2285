import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Writes out the licence of every package that one of `sourceFiles` belongs to, since the bundles carry its code. */
export function writeNotices(file, sourceFiles) {
  const homes = sourceFiles.flatMap((path) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? []);
  const notices = homes
    .map((home) => resolve(home))
    .filter((home, index, all) => all.indexOf(home) === index)
    .map((home) => {
      const { name, version, license } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
      const texts = readdirSync(home).filter((entry) => /^licen[cs]e/i.test(entry));
      return [
        `${name} ${version} (${license}), whose source is in the npm package of that name`,
        ...texts.map((text) => readFileSync(join(home, text), 'utf8')),
      ].join('\n\n');
    });
  writeFileSync(file, [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n`));
}
