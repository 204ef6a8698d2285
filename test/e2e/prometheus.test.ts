import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { profile, ROOT, startServe } from '../support/console';
import { needsPrograms } from '../support/needs';
import { freePort } from '../support/ports';
import { scratchDir } from '../support/scratch';
import { bothConnected, twoInstruments } from '../support/wired';

const RULES = join(ROOT, 'build/station/prometheus-rules.yml');

function promtool(args, input?) {
  needsPrograms('promtool');
  const { status, stdout, stderr } = spawnSync('promtool', args, { input, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
}

async function startPrometheus(target) {
  needsPrograms('prometheus');
  const folder = scratchDir();
  const address = `127.0.0.1:${await freePort()}`;
  const config = {
    global: { scrape_interval: '500ms', evaluation_interval: '500ms' },
    rule_files: [RULES],
    scrape_configs: [{ job_name: 'seeing-console', static_configs: [{ targets: [target] }] }],
  };
  writeFileSync(join(folder, 'config.yml'), JSON.stringify(config));
  const flags = [
    `--config.file=${folder}/config.yml`,
    `--storage.tsdb.path=${folder}/data`,
    `--web.listen-address=${address}`,
  ];
  const child = spawn('prometheus', flags, { stdio: 'ignore', cwd: folder });
  const exited = once(child, 'exit');
  onTestFinished(async () => void (child.kill(), await exited));
  return (query) => async () => {
    const reply = await (await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)).json();
    return reply.data.result.map(({ value }) => Number(value[1]));
  };
}

test('a real Prometheus scrapes the shared port, and a value that is not live is absent', async () => {
  const { phase, humidity, instruments } = await twoInstruments();
  const port = await freePort();
  const where = profile({ instruments, sharing: { enabled: true, address: '127.0.0.1', port } });
  await startServe(where);
  const query = await startPrometheus(`127.0.0.1:${port}`);
  await bothConnected(where.dataDir);
  phase.write('4.0\n');
  humidity.write("RH= 12.5 %RH T= -3.0 'C P= 617.6 hPa\r\n");

  await expect
    .poll(query('seeing_band_signal_ratio{band="0.45 mm"}'), { timeout: 60_000 })
    .toEqual([expect.closeTo(0.7426, 4)]);
  await expect.poll(query('seeing_humidity_ratio')).toEqual([0.125]);
  await expect.poll(query('ALERTS{alertname="SeeingAlarmUnanswered"}')).toEqual([1]);
  await expect.poll(query('ALERTS{alertname="SeeingConsoleBlind"}')).toEqual([]);
  promtool(['check', 'metrics'], await (await fetch(`http://127.0.0.1:${port}/metrics`)).text());

  await phase.unplug();
  await expect.poll(query('seeing_instrument_status{instrument="phase",status="disconnected"}')).toEqual([1]);
  expect(
    await query('seeing_sigma_arcseconds or seeing_band_signal_ratio or seeing_band_refraction_dominated')(),
  ).toEqual([]);
  await expect.poll(query('ALERTS{alertname="SeeingConsoleBlind"}')).toEqual([1]);
});

test('every simulated series is marked', async () => {
  const { origin, state } = await startServe();
  await expect.poll(async () => (await state()).sigmaArcsec).toBeGreaterThan(0);
  const text = await (await fetch(`${origin}/metrics`)).text();
  promtool(['check', 'metrics'], text);
  const series = text.split('\n').filter((line) => line.startsWith('seeing_'));
  expect(series.length).toBeGreaterThan(20);
  expect(series.filter((line) => !line.includes('simulated="true"'))).toEqual([]);
});

test('the example rules fire when they should', () => {
  const station = 'job="seeing-console",instance="a"';
  const firing = (name, minutes, count) => ({
    expr: `count(ALERTS{alertname="${name}",alertstate="firing"})`,
    eval_time: `${minutes}m`,
    exp_samples: count ? [{ labels: '{}', value: count }] : [],
  });
  const input_series = [
    { series: `up{${station}}`, values: '1x20 0x10' },
    { series: `seeing_sigma_arcseconds{${station},simulated="true"}`, values: '1x20' },
    { series: `seeing_alarm_active{${station},id="archive",severity="critical"}`, values: '1x20' },
    { series: `seeing_alarm_acknowledged{${station},id="archive",severity="critical"}`, values: '0x12 1x7' },
    { series: `seeing_alarm_shelved{${station},id="archive",severity="critical"}`, values: '0x20' },
  ];
  const promql_expr_test = [
    firing('SeeingConsoleDown', 19, 0),
    firing('SeeingConsoleDown', 25, 1),
    firing('SeeingConsoleBlind', 3, 0),
    firing('SeeingConsoleBlind', 6, 1),
    firing('SeeingArchiveUnwritable', 3, 1),
    firing('SeeingAlarmUnanswered', 11, 1),
    firing('SeeingAlarmUnanswered', 15, 0),
  ];
  const file = join(scratchDir(), 'test.yml');
  writeFileSync(
    file,
    JSON.stringify({ rule_files: [RULES], tests: [{ interval: '1m', input_series, promql_expr_test }] }),
  );
  promtool(['test', 'rules', file]);
});
