import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../support/cli';
import { scratchDir } from '../../support/scratch';

test('an imported PWV gives τ225 by the site’s relation, and a study counts the closed time as unusable', () => {
  const folder = scratchDir();
  const bands = [{ wavelengthMm: 0.45, beamArcsec: 8, fluxJy: 5, nefdModel: 'scuba2-450' }];
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ bands, opacity: { tauPerMm: 0.058, dryTau: 0.004 } }));
  const rows = Array.from({ length: 600 }, (_, minute) => [
    new Date(Date.UTC(2024, 3, 6, 6, minute)).toISOString(),
    0.3,
    minute < 450 ? 1 : 6,
  ]);
  writeFileSync(join(folder, 'log.csv'), ['time,sigma (arcsec),PWV (mm)', ...rows].join('\n'));
  expect(cli('import', join(folder, 'log.csv'), '--data', folder).status).toBe(0);
  const [headings, first] = cli('export', '--data', folder)
    .stdout.split(/\r?\n/)
    .map((line) => line.split(','));
  expect(['tau225', 'pwv_mm'].map((name) => Number(first[headings.indexOf(name)]))).toEqual([
    expect.closeTo(0.062, 9),
    1,
  ]);
  const [band] = JSON.parse(cli('study', 'correlate', '--data', folder, '--json').stdout).bands;
  expect(band).toMatchObject({ usableFraction: 0.75, summary: expect.stringContaining('closed for 25 %') });
});
