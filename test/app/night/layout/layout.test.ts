import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elapsed, share } from '../../../../app/night/content/wording';
import { toAscii } from '../../../../app/night/layout/ascii';
import { serialize, tag } from '../../../../app/night/layout/markup';
import { wrap } from '../../../../app/night/layout/wrap';

const anyText = fc.string({ unit: 'binary', maxLength: 200 });

test.each([
  ['σ = 1.50″ ± 0.1″', 'sigma = 1.50 arcsec +/- 0.1 arcsec'],
  ['−19 °C, 4.0°, 35 µm, τ225', '-19 C, 4.0 deg, 35 um, tau225'],
  ['0.7 Jy√s', '0.7 Jy sqrt(s)'],
  ['μ Cep, Ω Neb, Haleakalā, Hawaiʻi', "mu Cep, Omega Neb, Haleakala, Hawai'i"],
  ['red\u001b[31m\r\n雲', 'red[31m\n?'],
])('%j is spelled in ASCII', (text, ascii) => expect(toAscii(text)).toBe(ascii));

test('any text becomes printable ASCII', () => {
  fc.assert(fc.property(anyText, (text) => /^[ -~\n]*$/.test(toAscii(text))));
});

test('no text can open a tag or leave an attribute', () => {
  const risky = fc.string({ unit: fc.constantFrom('<', '>', '"', '&', '\0', '\ud800', 'a') });
  const shape = /^<p title="([a]|&\w+;)*">([a]|&\w+;)*<\/p>$/;
  fc.assert(fc.property(risky, (text) => shape.test(serialize(tag('p', { title: text }, text)))));
});

test('wrapping fits the width and loses nothing', () => {
  fc.assert(
    fc.property(fc.string({ maxLength: 200 }), fc.integer({ min: 1, max: 40 }), (text, width) => {
      const lines = wrap(text, width, (line) => line.length);
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(width);
      expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    }),
  );
});

test('rounding hides neither a gap nor a brief spell', () => {
  expect([0, 1e-5, 0.5, 0.99999, 1].map(share)).toEqual(['0 %', 'under 0.1 %', '50 %', '99.9 %', '100 %']);
  expect([20, 3590, 11_220, 864_000].map(elapsed)).toEqual(['20 s', '1 h', '3 h 07 min', '10.0 days']);
});
