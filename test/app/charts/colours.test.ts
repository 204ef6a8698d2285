import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bandColour, LIGHT } from '../../../app/charts/colours';

function luminance(hex) {
  const [red, green, blue] = hex
    .match(/\w\w/g)
    .map((pair) => parseInt(pair, 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test('the light theme takes each colour that print has from the one table', () => {
  const css = readFileSync(new URL('../../../renderer/theme.css', import.meta.url), 'utf8');
  const [light] = /data-theme='light'[^}]*/.exec(css);
  for (const name of Object.keys(LIGHT)) expect(light).toContain(`--${name}: var(--light-${name});`);
});

test('the bands differ in grey, and the first two most of all', () => {
  const lightness = [0, 1, 2, 3].map((band) => 116 * Math.cbrt(luminance(LIGHT[bandColour(band)])) - 16);
  expect(Math.abs(lightness[0] - lightness[1])).toBeGreaterThan(15);
  lightness.sort((a, b) => a - b);
  for (const index of [1, 2, 3]) expect(lightness[index] - lightness[index - 1]).toBeGreaterThan(7);
});
