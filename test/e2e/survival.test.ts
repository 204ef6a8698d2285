import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../app/common/random';
import { siteArchive } from '../../main/archive/location';
import { withArchive } from '../../main/archive/reader';
import { profile, startServe } from '../support/console';
import { bothConnected, twoInstruments, until } from '../support/wired';

const archived = (dataDir) =>
  withArchive(siteArchive(dataDir), (archive) =>
    [...archive.readings({ fromMs: 0, toMs: 4e12 }, ['phaseRmsDeg'])].map(({ value }) => value),
  );

test('after kill -9 at 50 random moments, the archive opens and holds every reading that was shown', async () => {
  const { phase, instruments } = await twoInstruments();
  const where = profile({ instruments });
  const random = seededRandom(9);
  const shown = new Set();
  let sent = 0;
  const stream = setInterval(() => phase.write(`${(1 + ++sent / 1e5).toFixed(5)}\n`), 3);
  onTestFinished(() => clearInterval(stream));

  for (let round = 0; round < 50; round++) {
    const { origin, stop } = await startServe(where);
    // Counted in states, so that a slow machine is killed at the same points. None at all is during start-up.
    let statesLeft = Math.floor(random.uniform() * 40);
    let unread = '';
    try {
      for await (const bytes of (await fetch(`${origin}/api/events`)).body) {
        const messages = (unread + Buffer.from(bytes)).split('\n\n');
        unread = messages.pop();
        for (const message of messages) shown.add(JSON.parse(/^data: (.*)/.exec(message)[1]).phaseRmsDeg);
        if ((statesLeft -= messages.length) <= 0) setTimeout(() => stop('SIGKILL'), random.uniform() * 5);
      }
    } catch (error) {
      if (statesLeft > 0) throw error;
    }
    await stop('SIGKILL');
  }

  shown.delete(null);
  const kept = new Set(await archived(where.dataDir));
  expect(shown.size).toBeGreaterThan(400);
  expect([...shown].filter((value) => !kept.has(value))).toEqual([]);
  const db = new DatabaseSync(join(where.dataDir, 'archive.sqlite'));
  expect(db.prepare('PRAGMA integrity_check').get()).toEqual({ integrity_check: 'ok' });
  db.close();
});

test('on a full disk, gauges and alarms go on, an alarm says so, and held readings are written once there is room', async () => {
  const { phase, instruments } = await twoInstruments();
  const where = profile({ instruments });
  const { child, state, command } = await startServe(where);
  // The kernel then refuses every write to a file, as a full disk does, and no privilege is needed.
  const limitFiles = (bytes) => execFileSync('prlimit', ['--pid', String(child.pid), `--fsize=${bytes}:`]);
  const active = async () =>
    (await state()).alarms
      .filter((alarm) => alarm.active)
      .map(({ id }) => id)
      .sort();
  const send = (degrees) => (phase.write(`${degrees}\n`), until(async () => (await state()).phaseRmsDeg === degrees));
  await bothConnected(where.dataDir);
  await send(0.5);

  limitFiles(0);
  await send(0.6);
  await send(4);
  await command('changeBand', { name: '1.1 mm', fluxJy: 0.1 });
  expect(await active()).toEqual(['archive', 'archive/settings', 'refraction/0.45 mm']);
  expect(await archived(where.dataDir)).toEqual([0.5]);

  limitFiles('unlimited');
  await expect.poll(active).toEqual(['refraction/0.45 mm']);
  expect(await archived(where.dataDir)).toEqual([0.5, 0.6, 4]);
});
