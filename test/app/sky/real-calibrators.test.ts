import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bandIn, equation8Table, JCMT_FILE, readRows } from '../../science/jcmt-rows';
import { hasRealData, realData } from '../../support/real-data';

test.skipIf(!hasRealData)('CRL 2688 at 450 µm over 3092 real observations', () => {
  const rows = readRows(realData(JCMT_FILE));
  const band = { wavelengthMm: 0.45, beamArcsec: 7.9, fluxJy: 24.9, nefdJy: 0.7 };
  const [modelled, typed] = ['scuba2-450', null].map((nefdModel) => {
    const bandOf = bandIn({ ...band, nefdModel });
    return rows.map((row) => bandOf(row));
  });
  const count = (bands, key) => bands.filter((each) => each[key]).length;
  expect([rows.length, count(modelled, 'dominated'), count(typed, 'dominated')]).toEqual([3092, 933, 1657]);
  expect([count(modelled, 'closed'), count(typed, 'closed')]).toEqual([315, 0]);
});

test.skipIf(!hasRealData)('the docs give the comparison of equation 8 as it is computed', () => {
  const docs = readFileSync(new URL('../../../docs/science.md', import.meta.url), 'utf8').replace(/ +/g, ' ');
  expect(docs).toContain(equation8Table(readRows(realData(JCMT_FILE))).join('\n'));
});
