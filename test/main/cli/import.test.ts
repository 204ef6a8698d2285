import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { simulatorArchive } from '../../../main/archive/location';
import { Store } from '../../../main/archive/store';
import { cli } from '../../support/cli';
import { logFile } from '../../support/logs';
import { scratchDir } from '../../support/scratch';

const LOG = '2024 01 31 00 00 7 41 18\n2024 01 31 00 01 7 50 NaN\n2024 01 31 00 02 7 59 20\n';
const FLAGS = '--column humidityPct=8 --column temperatureC=7 --unit temperatureC=F --time 1-5 --zone Pacific/Honolulu';

test('a log is imported, exported, listed and undone', () => {
  const data = ['--data', scratchDir()];
  expect(cli('import', logFile(LOG), ...data, ...FLAGS.split(' ')).stdout).toMatch(
    /^Imported 3 of 3 rows from log.csv/,
  );
  const { stdout } = cli('export', ...data, '--from', '2024-01-31T10:01', '--to', '2024-01-31T00:02-10:00');
  expect(stdout.split('\n').slice(1)).toEqual([expect.stringMatching(/^2024-01-31T10:01:00.000Z,,,10,+fresh$/), '']);
  expect(JSON.parse(cli('import', '--list', '--json', ...data).stdout)).toMatchObject([{ id: 1, rowsTaken: 3 }]);
  expect(cli('import', '--undo', '1', ...data).stdout).toMatch(/^Undid import 1: log.csv, 3 rows/);
  expect(cli('export', ...data).stdout.split('\n')).toHaveLength(2);
});

test('a log of decimal hours takes its date from a flag, and the summary says how it was read', () => {
  const flags = '--time 1 --time-format hours --date 20240305 --zone UTC --column tau225=2'.split(' ');
  const { stdout } = cli('import', logFile('23.5 0.07 1\n0.25 0.08 1\n'), '--data', scratchDir(), ...flags);
  expect(stdout).toMatch(/2024-03-05 23:30 to 2024-03-06 00:15 UT\n.*as decimal hours, in UTC\n.*First row/);
});

test('the monitor comes from the settings, unless flags describe another', () => {
  const log = logFile('time,phase_rms_deg\n2024-01-31T00:00Z,2\n');
  const settings = logFile('{ "monitor": { "arcsecPerDegree": 0.7 } }', 'settings.json');
  const sigmaWith = (...flags) => {
    const data = scratchDir();
    cli('import', log, '--data', data, '--settings', settings, ...flags);
    return Number(cli('export', '--data', data).stdout.split('\n')[1].split(',')[1]);
  };
  expect(sigmaWith()).toBe(1.4);
  expect(sigmaWith('--baseline', '100', '--window-factor', '1')).toBeCloseTo(0.4656, 4);
});

test('the simulator’s archive is marked, and is never taken for a site’s', () => {
  const location = simulatorArchive(scratchDir());
  const store = new Store(location);
  store.write([{ reading: { timeMs: 0, quantity: 'sigmaArcsec', value: 1, holdS: 1 } }]);
  store.close();
  expect(cli('export', '--data', dirname(location.dir), '--demo').stdout).toMatch(/,SIMULATED,+fresh\n$/);
  expect(cli('export', '--data', location.dir).stdout.trim().split('\n')).toHaveLength(1);
});

test.each([
  [['import'], /a file to import/],
  [['import', 'absent.csv'], /no file absent.csv/],
  [['import', 'absent.csv', '--column', 'wind=3'], /humidityPct/],
  [['import', 'absent.csv', '--settings', 'absent.json'], /no settings file/],
  [['import', 'absent.csv', '--exponent', '3'], /exponent/],
  [['import', 'absent.csv', '--date', '05/03/2024'], /date such as/],
  [['import', 'absent.csv', '--year', '24'], /year such as/],
  [['import', '--undo', '4'], /no import 4/],
  [['export', '--from', '2024-02-01', '--to', '2024-01-01'], /--to must be later/],
  [['export'], /no data folder/],
])('%j gives one clear line', (args, message) => {
  const { status, stdout, stderr } = cli(...args, '--data', join(scratchDir(), 'absent'));
  expect([status, stdout, stderr.split('\n').length]).toEqual([1, '', 2]);
  expect(stderr).toMatch(message);
});
