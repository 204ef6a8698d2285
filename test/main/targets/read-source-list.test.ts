import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSourceList } from '../../../main/targets/read-source-list';
import { hasRealData, realData } from '../../support/real-data';
import { scratchDir } from '../../support/scratch';

function read(content, answers = {}) {
  const path = join(scratchDir(), 'list');
  writeFileSync(path, content);
  return readSourceList(path, answers);
}
const at = (raDeg, decDeg, digits = 3) => ({
  raDeg: expect.closeTo(raDeg, digits),
  decDeg: expect.closeTo(decDeg, digits),
});
const at850 = (fluxJy) => [{ wavelengthMm: 0.85, fluxJy }];
const QUASAR = at(187.27792, 2.05239);
const GALACTIC_CENTRE = at(266.40499, -28.93617);

test('a JCMT catalogue: each system, loose signs, repeats, and no kelvin', () => {
  const { format, sources, skipped } = read(`* A comment
Twice   01 00 00.0 - 00 30 00.0 RJ - 21.7 31.8 90.0 LSR RADIO [l] not [c]
Twice   01 00 00.0 - 00 30 00.0 RJ - 21.7  6.1 90.0 LSR RADIO [c]2-1
3C 273  12 26 33.246 +02 19 43.29 RB n/a 2.5 n/a LSR RADIO [c]
Centre  00 00 00.0 + 00 00 00.0 GA + 1.0 9.9 n/a LSR RADIO [w]
Tower   92 55 09.9 + 08 34 05.0 AZ n/a n/a n/a LSR RADIO [c]
Wrong   25 00 00.0 + 08 34 05.0 RJ n/a n/a n/a LSR RADIO [c]
Cut     01 00`);
  expect(format).toBe('jcmt');
  expect(sources).toMatchObject([
    { name: 'Twice', position: at(15, -0.5), fluxes: at850(6.1) },
    { name: '3C 273', position: QUASAR, fluxes: at850(2.5) },
    { name: 'Centre', position: GALACTIC_CENTRE, fluxes: [] },
  ]);
  expect(skipped.map(({ line }) => line)).toEqual([2, 6, 7, 8]);
});

test.skipIf(!hasRealData)('the real JCMT catalogue has the right signs, and no kelvin is taken for Jy', () => {
  const { sources, skipped } = readSourceList(realData('jcmt/jcmt_point.cat'));
  const named = (name) => sources.find((source) => source.name === name);
  expect(sources.length + skipped.length).toBe(467);
  expect(skipped.filter(({ reason }) => !reason.includes('repeats'))).toMatchObject([{ text: /^HOLO/ }]);
  expect(named('HOLO')).toBeUndefined();
  expect(named('0743-006').position).toEqual(at(116.47534, -0.73765, 4));
  expect(named('CRL2688')).toMatchObject({ position: at(315.57813, 36.69383, 4), fluxes: at850(5.9) });
  expect(named('IRC+10216').fluxes).toEqual(at850(6.1));
  expect(named('GL3068').fluxes).toEqual([]);
  // These are named after their B1950 declination, which precession moves by under 0.3°.
  const quasars = sources.filter(({ name }) => /^\d{4}[+-]\d{3}$/.test(name));
  expect(quasars.length).toBeGreaterThan(150);
  expect(quasars.filter(({ name, position }) => Math.abs(position.decDeg - name.slice(4) / 10) > 1)).toEqual([]);
  expect(sources.filter(({ fluxes }) => fluxes.length > 0)).toHaveLength(253);
});

const SOU = `! Sources
3C273|1226+023 EQ 2000 12:29:06.70 +02:03:08.6 LSR 0.0 FLUX 12.5 -0.7 ! bright
Centre GA 0.0 0.0 LSR 0
Decimal EQ 2000.0 1.5 -0.5
Old 12:26:33.246 02:19:43.29 LSR 0
`;

test('an IRAM list asks for the equinox and the fluxes’ wavelength, and guesses neither', () => {
  expect(read(SOU)).toMatchObject({
    format: 'iram',
    sources: [
      { name: '3C273', aliases: ['1226+023'], position: QUASAR, fluxes: [] },
      { position: GALACTIC_CENTRE },
      { position: at(22.5, -0.5) },
    ],
    skipped: [{ line: 5 }],
    questions: ['fluxWavelengthMm', 'equinox'],
  });
  const { sources } = read(SOU, { equinox: 'B1950', fluxWavelengthMm: 3 });
  expect(sources[0].fluxes).toEqual([{ wavelengthMm: 3, fluxJy: 12.5 }]);
  expect(sources[3].position).toEqual(QUASAR);
});

test.each([
  ['degrees', 'name,ra,dec,flux_850um\nQ,187.27792,2.05239,2.5\n'],
  ['settings’ keys', 'name,raDeg,decDeg,wavelengthMm,fluxJy\nQ,187.27792,2.05239,0.85,2.5\n'],
  [
    'a title, semicolons and decimal commas',
    'Our list;;;\r\n\r\nSource;RA (J2000);Dec (J2000);Flux 0,85 mm [Jy]\r\n;;;\r\nQ;12:29:06,70;+02:03:08,6;2,5\r\n',
  ],
  [
    'UTF-16 and tabs',
    Buffer.from('\ufeffTarget\tDEJ2000\tRAJ2000\tS850 (mJy)\nQ\t+02°03′08.6″\t12h29m06.7s\t2500\n', 'utf16le'),
  ],
  ['windows-1252', Buffer.from('Object,RA,Dec,Flux 850 µm\nQ,12 29 06.7,"2°03\'08.6""",2.5 Jy\n', 'latin1')],
  ['a line of units', 'name,ra,dec,F850\n,h,deg,mJy\nQ,12.485195,2.05239,2500\n'],
  ['units as words', 'Name,Ra,Dec,Flux 850 µm M Jy\nQ,187.27792,2.05239,2500\n'],
  ['a unit after the wavelength', 'name,ra,dec,flux_850_µm_jy\nQ,187.27792,2.05239,2.5\n'],
  ['B1950', '# name ra_b1950 dec_b1950 flux850\nQ 12:26:33.246 02:19:43.29 2.5\n'],
  ['galactic', 'name,l,b,flux 352.7 GHz,flux error 850\nQ,289.9508,64.35998,2.5,0.1\n'],
])('a table with %s', (_, content) => {
  expect(read(content)).toMatchObject({
    sources: [{ name: 'Q', position: QUASAR, fluxes: at850(2.5) }],
    skipped: [],
    questions: [],
  });
});

test('a name in a guessed encoding is pointed out', () => {
  const { sources, notes } = read(Buffer.from('name,ra,dec\nCéphée,100,60\n', 'latin1'));
  expect([sources[0].name, notes[0]]).toEqual(['Céphée', expect.stringMatching(/line 2 may be misspelt/)]);
});

test('a table’s doubts are asked, and its bad rows named', () => {
  expect(read('name,ra,dec\nA,12.5,3\n')).toMatchObject({ sources: [], questions: ['raUnit'] });
  expect(read('name,ra,dec\nA,12.5,3\n', { raUnit: 'hours' }).sources[0].position).toEqual(at(187.5, 3));
  const { sources, skipped, notes } = read(
    'name,ra_deg,dec_deg,flux 850 (K)\nA,1,-00:30:00,4\nB,,,\nC,1,95,\n,1,2,\nD,1,,\nE,1,5,2,5,\nuranus,,,\na,9,9,\n',
  );
  expect(sources).toMatchObject([
    { position: at(1, -0.5), fluxes: [] },
    { name: 'B', position: null },
  ]);
  expect(notes.join()).toMatch(/kelvin/);
  expect(skipped.map(({ reason }) => reason).join('\n')).toMatch(
    /"95" is no declination\n.*no name\n.*no declination\n.*cells\n.*built in\n.*another position/,
  );
});

test.each([
  ['', /empty/],
  ['a,b,c\n1,2,3\n', /headings such as Name/],
  ['name,ra\nA,1\n', /No column is headed Dec/],
  ['x\n'.repeat(1.1e6), /limit of 2 MiB/],
])('a file that is no source list is refused (%#)', (content, message) => expect(() => read(content)).toThrow(message));
