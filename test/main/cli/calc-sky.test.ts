import { expect, test } from 'vitest';
import { cli } from '../../support/cli';

const calc = (flags) => cli('calc', ...flags.split(' '));
const json = (flags) => JSON.parse(calc(`${flags} --json`).stdout);

test('calc takes its NEFD from opacity, and says when the band is closed', () => {
  const flags = '--sigma 1 --beam 7.9 --flux 24.9 --nefd-model scuba2-450 --airmass 1.2 --tau225';
  expect(json(`${flags} 0.065`)).toMatchObject({ nefdJy: expect.closeTo(0.88335, 4), closed: false, dominated: true });
  expect(calc(`${flags} 0.3`).stdout).toMatch(/closed/);
  expect(calc('--sigma 1 --beam 8 --tau225 0.1').stderr).toMatch(/need --nefd-model/);
});

test('calc knows discs and planets', () => {
  expect(json('--sigma 2 --beam 8 --disc 8').signal).toBeCloseTo(0.8047, 4);
  expect(json('--sigma 1 --planet Uranus --time 2026-01-01 --wavelength 0.85655 --beam 13')).toMatchObject({
    diameterArcsec: expect.closeTo(3.756, 2),
    totalFluxJy: expect.closeTo(73.09, 1),
    fluxJy: expect.closeTo(71.02, 1),
    dominated: null,
  });
});
