import { expect, test } from 'vitest';
import { cli } from '../../support/cli';

const calc = (line) => cli('calc', ...line.split(' '));

test('calc gives the public keys', () => {
  expect(JSON.parse(calc('--sigma 2 --beam 8 --nefd 1 --flux 5 --json').stdout)).toMatchObject({
    signal: expect.closeTo(0.74263, 5),
    signalSd: expect.closeTo(0.1978, 4),
    fluxLimitJy: expect.closeTo(3.754, 3),
    criticalSigmaArcsec: expect.closeTo(1.678, 3),
    dominated: true,
  });
});

test('a still sky has no limit', () => {
  expect(calc('--sigma 0 --beam 8 --nefd 1 --flux 5').stdout).toMatch(/100\.0 %[^]*Flux limit +no limit[^]*system/);
});

test('the seeing and the beam can come from the other formulas', () => {
  const fromPhase = JSON.parse(calc('--phase-rms 4 --wavelength 1.1 --taper 10 --json').stdout);
  expect(fromPhase).toMatchObject({ sigmaArcsec: 2, beamArcsec: expect.closeTo(17.469, 3), fluxLimitJy: null });
  expect(JSON.parse(calc('--signal-ratio 0.74263 --beam 8 --json').stdout).sigmaArcsec).toBeCloseTo(2, 3);
  const geometry = '--baseline 100 --frequency 11.8554';
  expect(JSON.parse(calc(`--phase-rms 1 ${geometry} --beam 8 --json`).stdout).sigmaArcsec).toBeCloseTo(0.4656, 4);
});

test.each([
  ['--sigma -1 --beam 8', /--sigma/],
  ['--sigma 2 --beam 0', /--beam/],
  ['--sigma 2,5 --beam 8', /--sigma/],
  ['--sigma 2 --beam 8 --flux 5', /--nefd/],
  ['--sigma 2 --phase-rms 4 --beam 8', /--phase-rms/],
  ['--signal-ratio 1.2 --beam 8', /--signal-ratio/],
  ['--beam 8', /--sigma/],
  ['--sigma 2', /--beam/],
])('calc %s fails in one line', (line, cause) => {
  const { status, stdout, stderr } = calc(line);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(cause)]]);
});

test.each(['serve', 'calc', 'decode', 'import', 'export', 'report', 'study', 'backup'])('%s has help', (name) => {
  expect(cli(name, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining(`seeing-console ${name}`) });
});
