import { join } from 'node:path';
import { expect, test } from 'vitest';
import { metricsOf } from '../../../main/web/metrics';
import { cli } from '../../support/cli';
import { logFile } from '../../support/logs';
import { plugIn } from '../../support/pty';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';
import { until } from '../../support/wired';

test('wind from a WXT reaches the state, metrics, History, the report and the export', async () => {
  const wxt = await plugIn(join(scratchDir(), 'wxt'));
  const { station, call, clock, dataDir } = startStation({
    settings: { instruments: { humidity: { driver: 'vaisala-wxt', port: wxt.path } } },
  });
  await until(
    () => (clock.advance(100), wxt.write('\r\n0R0,Sm=7.5M,Ua=20.0P\r\n'), station.state().windSpeedMps === 7.5),
  );
  clock.advance(2000);
  expect((await metricsOf(station.state())).body).toContain('seeing_wind_speed_meters_per_second 7.5');
  const history = await call('history', { span: { fromMs: clock.nowMs() - 3_600_000, toMs: clock.nowMs() } });
  expect(history.windSpeedMps[0].slice(1)).toEqual([7.5, 7.5, 7.5]);
  const { cards } = await call('nightReport', { night: '2026-03-01' });
  expect(cards.at(-1)).toMatchObject({ title: 'Wind speed', headline: '7.5 m/s' });
  const [header, row] = cli('export', '--data', dataDir)
    .stdout.split('\n')
    .map((line) => line.split(','));
  expect([header[10], row[10]]).toEqual(['wind_speed_mps', '7.5']);
});

test('an import reads wind in a stated unit, and leaves out a doubtful one without asking', () => {
  const imported = (heading) => {
    const dataDir = scratchDir();
    const { stdout } = cli(
      'import',
      logFile(`time,RH,${heading}\n2026-03-01T10:00Z,20,36,36\n`),
      '--data',
      dataDir,
      '--json',
    );
    return { ...JSON.parse(stdout), wind: cli('export', '--data', dataDir).stdout.split('\n')[1].split(',')[10] };
  };
  expect(imported('Wind speed (km/h),other').wind).toBe('10');
  for (const doubtful of ['wind,other', 'WS (m/s),Wind (m/s)', 'Wind (Bft),other']) {
    expect(imported(doubtful)).toMatchObject({
      rowsTaken: 1,
      wind: '',
      notes: [expect.stringContaining('wind speed was left out')],
    });
  }
});

test('the simulator’s mark keeps its column, ahead of the wind', async () => {
  const { station, dataDir } = startStation();
  await station.close();
  const [header, row] = cli('export', '--demo', '--data', dataDir)
    .stdout.split('\n')
    .map((line) => line.split(','));
  expect([header.slice(10, 12), row[10]]).toEqual([['origin', 'wind_speed_mps'], 'SIMULATED']);
});
