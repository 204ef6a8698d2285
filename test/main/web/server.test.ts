import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serveLocally } from '../../../main/web/local';
import { followSharing } from '../../../main/web/sharing';
import { CLI } from '../../support/cli';
import { freePort } from '../../support/ports';
import { startStation } from '../../support/station';
import { until, wiredStation } from '../../support/wired';

const pagesDir = join(CLI, '../renderer');

async function ask(port, path, { body = undefined, ...headers } = {}) {
  const method = body === undefined ? 'GET' : 'POST';
  const [response] = await once(
    request({ host: '127.0.0.1', port, path, method, headers, agent: false }).end(body),
    'response',
  );
  return {
    status: response.statusCode,
    headers: response.headers,
    text: Buffer.concat(await response.toArray()).toString(),
  };
}

async function local(started = startStation()) {
  const { port, searchParams, hostname } = new URL(await serveLocally({ ...started, pagesDir }, 0));
  return { ...started, port, hostname, Authorization: `Bearer ${searchParams.get('token')}` };
}

async function shared(started, sharing = {}) {
  const port = await freePort();
  followSharing({ ...started, pagesDir });
  await started.call('changeSettings', {
    change: { sharing: { enabled: true, address: '127.0.0.1', port, ...sharing } },
  });
  await until(() => ask(port, '/').catch(() => false));
  return port;
}

async function watch(port) {
  const client = get({ host: '127.0.0.1', port, path: '/api/events', agent: false }).on('error', () => {});
  onTestFinished(() => void client.destroy());
  return (await once(client, 'response'))[0].on('error', () => {});
}

const FLUX = ['/api/command/changeBand', { body: '{"name":"1.1 mm","fluxJy":9}' }];

test('anyone on this machine can read, and only the token can operate', async () => {
  const { port, hostname, Authorization, station } = await local();
  expect(hostname).toBe('127.0.0.1');
  expect(JSON.parse((await ask(port, '/api/state')).text).simulated).toBe(true);
  expect((await ask(port, ...FLUX)).status).toBe(403);
  expect((await ask(port, FLUX[0], { ...FLUX[1], Authorization: 'Bearer 0' })).status).toBe(403);
  expect(station.state().bands[0].fluxJy).toBe(2.7);
  expect((await ask(port, FLUX[0], { ...FLUX[1], Authorization })).status).toBe(200);
  expect(station.state().bands[0].fluxJy).toBe(9);
});

test('while no new state can be worked out, the last one is marked as outdated, and gives no metric of the sky', async () => {
  const started = await local();
  const { station } = started;
  const ports = [started.port, await shared(started)];
  const firstState = async (port) => JSON.parse(/^data: (.*)/.exec(await once(await watch(port), 'data'))[1]);
  const evaluate = vi.spyOn(station.pipeline, 'evaluate').mockImplementation(() => {
    throw new Error('broken');
  });
  expect(() => station.update()).toThrow('broken');
  for (const port of ports) expect((await firstState(port)).outdated).toBe(true);
  const metricNames = async (port) => (await ask(port, '/metrics')).text.match(/^seeing_\w+/gm);
  for (const port of ports)
    expect(await metricNames(port)).toEqual(['seeing_simulated', 'seeing_state_timestamp_seconds']);
  evaluate.mockRestore();
  station.update();
  for (const port of ports) expect(await metricNames(port)).toContain('seeing_band_flux_janskys');
  for (const port of ports) expect(await firstState(port)).not.toHaveProperty('outdated');
});

test('/api/scan grades a span, in JSON or as cards, and refuses a bad one by its cause', async () => {
  const started = await local();
  const { clock, call } = started;
  clock.advance(120_000);
  const port = await shared(started);
  const span = { fromMs: clock.nowMs() - 60_000, toMs: clock.nowMs() };
  const [from, to] = [span.fromMs + 7_200_000, span.toMs].map((timeMs) => new Date(timeMs).toISOString());
  const path = `/api/scan?from=${from.replace('Z', '+02:00')}&to=${to}`;
  const scan = JSON.parse((await ask(port, path)).text);
  expect(scan).toEqual(await call('scan', { span }));
  expect(scan).toMatchObject({ simulated: true, origins: ['simulated'], coverage: 1 });
  expect((await ask(started.port, `${path}&format=fits`)).text).toMatch(/^SEESIMUL= +T/m);
  for (const [query, status, cause] of [
    ['', 400, 'from: expected'],
    ['from=2020-01-02&to=2020-01-01', 400, 'later than the start'],
    ['from=2020-01-01&to=2021-01-01', 400, 'at most 48 hours'],
    ['from=2120-01-01&to=2120-01-02', 422, 'has not begun'],
  ]) {
    expect(await ask(port, `/api/scan?${query}`)).toMatchObject({ status, text: expect.stringContaining(cause) });
  }
});

test('the token outlives a restart', async () => {
  const first = await local();
  await first.station.close();
  expect((await local(startStation({ dataDir: first.dataDir }))).Authorization).toBe(first.Authorization);
});

test('another host name or origin is refused, token or not', async () => {
  const { port, Authorization } = await local();
  expect((await ask(port, '/api/state', { Host: `rebound.example:${port}` })).status).toBe(403);
  for (const Origin of ['http://other.example', 'null', 'http://127.0.0.1:1']) {
    expect((await ask(port, FLUX[0], { ...FLUX[1], Authorization, Origin })).status).toBe(403);
  }
  expect((await ask(port, '/', { Host: `localhost:${port}`, Origin: `http://localhost:${port}` })).status).toBe(200);
});

test('pages carry a strict policy, and bad requests are named', async () => {
  const { port, Authorization } = await local();
  expect((await ask(port, '/')).headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  const replies = await Promise.all([
    ask(port, '/../cli.cjs'),
    ask(port, FLUX[0]),
    ask(port, FLUX[0], { body: '{', Authorization }),
    ask(port, FLUX[0], { body: '{"name":1}', Authorization }),
    ask(port, FLUX[0], { body: '', 'Content-Length': 2_000_000, Authorization }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([404, 405, 400, 400, 413]);
  expect(JSON.parse(replies[3].text).error).toMatch(/^name: /);
});

test('a port that is taken is named', async () => {
  const { port } = await local();
  await expect(serveLocally({ ...startStation(), pagesDir }, Number(port))).rejects.toThrow(
    /another program is using that port/,
  );
});

test('a shared screen cannot operate even with the token, and is not told of ports or folders', async () => {
  const started = await local(await wiredStation());
  const port = await shared(started);
  expect((await ask(port, FLUX[0], { ...FLUX[1], Authorization: started.Authorization })).status).toBe(403);
  const { text, status } = await ask(port, '/api/command/sharedSession', { body: '{}' });
  expect([status, text.includes(started.phase.path), text.includes(started.dataDir)]).toEqual([200, false, false]);
  expect((await ask(port, '/', { Host: 'rebound.example' })).status).toBe(403);

  await started.call('changeSettings', { change: { sharing: { enabled: false } } });
  await until(() =>
    once(connect(port, '127.0.0.1'), 'connect').then(
      () => false,
      () => true,
    ),
  );
});

test('screens are capped, and one that stops reading is dropped while another misses nothing', async () => {
  const started = startStation();
  const { station, clock } = started;
  const port = await shared(started, { maxClients: 2 });
  const [slow, prompt] = [await watch(port), await watch(port)];
  expect((await ask(port, '/api/events')).text).toContain('limit of 2 screens');

  let heard = '';
  prompt.on('data', (text) => (heard = (heard + text).slice(-20_000)));
  // Enough to fill the slow one's socket buffers.
  for (let round = 0; round < 400; round++) {
    station.notify(`${round} ${'x'.repeat(30_000)}`, { shared: true });
    await new Promise(setImmediate);
  }
  clock.suspend(301_000);
  await until(() => (station.notify('the last word', { shared: true }), heard.includes('the last word')));
  await until(async () => (await watch(port)).statusCode === 200);
  const behind = (await slow.toArray().catch(() => null)) ?? 'cut off';
  expect(behind).toBe('cut off');
});

const command = (port, name, input = {}) => ask(port, `/api/command/${name}`, { body: JSON.stringify(input) });

test('no route of the shared port gives a note, a notice, a folder or a device’s words', async () => {
  const started = await wiredStation({ alarms: { advice: { archive: 'private advice' } } });
  const { station, call, clock, phase, settingsFile, dataDir } = started;
  const port = await shared(started);
  await call('addNote', { text: 'private note' });
  station.notify('private notice');
  writeFileSync(settingsFile, '{');
  await call('changeSettings', { change: { snapshots: { folder: '/private' } } });
  await until(() => {
    phase.write('\nprivate words\n');
    clock.advance(20_000);
    return station.state().alarms.some(({ id }) => id === 'instrument/phase');
  });
  expect(JSON.stringify(station.state())).toContain(dataDir);

  const span = { fromMs: clock.nowMs() - 3_600_000, toMs: clock.nowMs() + 1 };
  const replies = await Promise.all([
    ask(port, '/api/state'),
    ask(port, '/metrics'),
    command(port, 'sharedSession'),
    command(port, 'history', { span }),
    command(port, 'stretchSummary', { span }),
    ask(port, `/api/scan?from=${new Date(span.fromMs).toISOString()}&to=${new Date(span.toMs).toISOString()}`),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 200]);
  const [event] = await once(await watch(port), 'data');
  const everything = [...replies.map(({ text }) => text), event].join();
  for (const secret of ['private', dataDir, phase.path, station.state().instruments.phase.cause]) {
    expect(everything).not.toContain(secret);
  }
  const { alarms, overall, bands } = JSON.parse(replies[0].text);
  expect(alarms.map(({ id }) => id)).toEqual(station.state().alarms.map(({ id }) => id));
  expect([overall.level, bands]).toEqual([station.state().overall.level, station.state().bands]);
  expect(JSON.parse(replies[3].text).result.marks.filter(({ kind }) => kind === 'note')).toHaveLength(1);
});

test('slow statistics hold up no new screen, and too many or too long are refused', async () => {
  const started = startStation({ runJob: () => new Promise(() => {}) });
  const port = await shared(started);
  const days = (count) => ({
    span: { fromMs: started.clock.nowMs() - count * 86_400_000, toMs: started.clock.nowMs() },
  });
  const summaries = Array.from({ length: 5 }, () => command(port, 'stretchSummary', days(30)).catch(() => null));
  expect((await Promise.race(summaries)).status).toBe(429);
  expect((await command(port, 'stretchSummary', days(365))).text).toContain('at most 31 days');
  expect((await command(port, 'sharedSession')).status).toBe(200);
  expect((await command(port, 'history', days(1))).status).toBe(200);
});
