import { once } from 'node:events';
import { get, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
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
    station.notify(`${round} ${'x'.repeat(30_000)}`);
    await new Promise(setImmediate);
  }
  clock.suspend(301_000);
  await until(() => (station.notify('the last word'), heard.includes('the last word')));
  await until(async () => (await watch(port)).statusCode === 200);
  const behind = (await slow.toArray().catch(() => null)) ?? 'cut off';
  expect(behind).toBe('cut off');
});
