import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { plugIn } from '../../support/pty';
import { until } from '../../support/wired';
import { keysOf, NIGHT, SPAN } from './fixture';

/** Runs `serve` on a copy of the data folder, with the date set to a minute after the release stopped. */
export async function serveFixture(program, { release, dataDir, portsDir }) {
  const [phase, humidity, opacity, telescope] = await Promise.all(
    ['phase', 'humidity', 'opacity', 'telescope'].map((role) => plugIn(join(portsDir, `seeing-${role}`))),
  );
  const setDate = `const now = Date.now, shift = ${release.stoppedMs + 60_000} - now(); Date.now = () => now() + shift;`;
  const preload = ['--import', `data:text/javascript,${encodeURIComponent(setDate)}`];
  const child = spawn(process.execPath, [...preload, program, 'serve', '--data', dataDir, '--port', '0']);
  const exited = once(child, 'exit');
  const stop = () => (child.kill(), exited);
  onTestFinished(stop);
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  await expect.poll(() => printed, { timeout: 20_000 }).toMatch(/http:\S+\n/);
  const { origin } = new URL(/http:\S+/.exec(printed)[0]);
  const headers = { Authorization: `Bearer ${readFileSync(join(dataDir, 'token'), 'utf8').trim()}` };

  const get = (route) => fetch(origin + route);
  const state = async () => (await get('/api/state')).json();
  const post = (name, input) =>
    fetch(`${origin}/api/command/${name}`, { method: 'POST', headers, body: JSON.stringify(input) });
  async function call(name, input = {}) {
    const reply = await (await post(name, input)).json();
    if ('error' in reply) throw new Error(`${name}: ${reply.error}`);
    return reply.result;
  }
  /** Lines sent before a port has opened are lost, so they are sent until they show. */
  function goLive() {
    let count = 0;
    return until(async () => {
      const varied = (value) => (value * (1 + (++count % 17) / 1000)).toFixed(4);
      telescope.write('\ntarget=Bright elevationDeg=50\n');
      opacity.write(`\n${varied(0.09)}\n`);
      humidity.write(`\r\nRH= ${varied(40)} %RH T= ${varied(0.2)} 'C P= ${varied(610)} hPa\r\n`);
      phase.write(`\n${varied(4.5)}\n`);
      await new Promise((resolve) => setTimeout(resolve, 100));
      const { sigmaArcsec, pressureHpa, tau225, instruments } = await state();
      return (
        sigmaArcsec && pressureHpa && tau225 && Object.values(instruments).every((one) => !one || one.status === 'live')
      );
    });
  }
  return { portsDir, get, post, call, state, goLive, stop };
}

async function alarmsOf(state) {
  const alarms = (await state()).alarms.map(({ id, severity, active, acknowledged, raisedAtMs, shelvedForS }) => {
    const shelvedForH = shelvedForS === null ? null : Math.round(shelvedForS / 360) / 10;
    return [id, { severity, active, acknowledged, raisedAtMs, shelvedForH }];
  });
  return Object.fromEntries(alarms);
}

/** The alarms of a followed telescope's bands are hidden after a start, until the telescope names their source. */
export async function alarmsOnceLive({ state, goLive }) {
  await goLive();
  return { 'alarms-once-live.json': await alarmsOf(state) };
}

/** What a running station makes of the data folder, before any new reading. */
export async function stationValues({ portsDir, call, state }) {
  const { settings } = await call('session');
  const { sampleCount, points, ...factor } = await call('studyFactor', { from: 'entered' });
  const figures = Object.entries(factor).filter(([, value]) => typeof value === 'number');
  return {
    'settings.json': JSON.parse(JSON.stringify(settings).replaceAll(`"${portsDir}/`, '"/dev/')),
    'alarms.json': await alarmsOf(state),
    'history.json': await call('history', { span: SPAN }),
    'notes.json': (await call('nightLog', { night: NIGHT })).notes,
    'measurements.json': await call('listMeasurements'),
    'study-of-measurements.json': { sampleCount, points, ...Object.fromEntries(figures) },
  };
}

/** The names that scripts depend on, with every instrument live. */
export async function stationNames({ get, call, state, goLive }) {
  await goLive();
  const snapshotKeys = async (input) => {
    const { file } = await call('takeSnapshot', input);
    return keysOf(JSON.parse(readFileSync(`${file}.json`, 'utf8')));
  };
  const routes = ['/', '/api/state', '/api/events', '/metrics'].map(async (route) => {
    const response = await get(route);
    await response.body.cancel();
    return `GET ${route} ${response.status} ${response.headers.get('content-type').split(';')[0]}`;
  });
  const samples = (await (await get('/metrics')).text()).match(/^seeing_.*(?= \S+$)/gm);
  return {
    'http-names.json': {
      routes: await Promise.all(routes),
      metrics: samples,
      state: keysOf(await state()),
      snapshotOfNow: await snapshotKeys({ note: 'Now' }),
      snapshotOfStretch: await snapshotKeys({ span: SPAN }),
    },
  };
}
