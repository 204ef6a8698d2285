import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DAY_MS } from '../../../app/common/clock';
import { MAX_FILE_BYTES } from '../../../app/import/limits';
import { Uploads } from '../../../main/uploads/uploads';
import { fakeClock } from '../../support/fake-clock';
import { scratchDir } from '../../support/scratch';

function host(dataDir = scratchDir()) {
  const station = { clock: fakeClock(), dataDir, onClose: (close) => (station.close = close), log: console.error };
  const uploads = new Uploads(station);
  const send = async (text) => {
    const id = await uploads.begin('log.csv', text.length);
    await uploads.append(id, 0, Buffer.from(text));
    return id;
  };
  return { station, uploads, send, dir: join(dataDir, '.uploads') };
}

test('a file can be used only once it has arrived whole, in order and at the size announced', async () => {
  const { station, uploads } = host();
  const id = await uploads.begin('../log.csv', 4);
  await uploads.append(id, 0, Buffer.from('ab'));
  expect(() => uploads.file(id).path).toThrow(/not arrived whole/);
  await expect(uploads.append(id, 0, Buffer.from('ab'))).rejects.toThrow(/out of turn/);
  await expect(uploads.append(id, 2, Buffer.from('cde'))).rejects.toThrow(/larger than was announced/);
  await uploads.append(id, 2, Buffer.from('cd'));
  expect(readFileSync(uploads.file(id).path, 'utf8')).toBe('abcd');
  expect(uploads.file(id).path).toBe(join(station.dataDir, '.uploads', id));
});

test('a file that is empty or too large is refused before it is sent', async () => {
  const { uploads } = host();
  await expect(uploads.begin('log.csv', 0)).rejects.toThrow(/empty/);
  await expect(uploads.begin('log.csv', MAX_FILE_BYTES + 1)).rejects.toThrow(/limit/);
});

test('abandoned files make room for new ones, and expire', async () => {
  const { station, uploads, send, dir } = host();
  const first = await send('a');
  for (let count = 0; count < 10; count++) await send('b');
  expect(readdirSync(dir)).toHaveLength(8);
  expect(() => uploads.file(first)).toThrow(/choose it again/);
  station.clock.advance(DAY_MS);
  await expect.poll(() => readdirSync(dir)).toEqual([]);
});

test('nothing stays behind after a stop, nor after a kill and a start', async () => {
  const dataDir = scratchDir();
  mkdirSync(join(dataDir, '.uploads'));
  writeFileSync(join(dataDir, '.uploads', 'left'), 'x');
  const { station, send, dir } = host(dataDir);
  const id = await send('a');
  expect(readdirSync(dir)).toEqual([id]);
  await station.close();
  expect(existsSync(dir)).toBe(false);
});
