import { appendFileSync, mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openFile } from '../../../main/instruments/links/file';
import { LogTail } from '../../../main/instruments/links/log-tail';
import { scratchDir } from '../../support/scratch';
import { rig, until } from './rig';

async function following(text) {
  const path = join(scratchDir(), 'a.log');
  writeFileSync(path, text);
  const tail = new LogTail(path);
  onTestFinished(() => tail.close());
  await tail.skipToEnd();
  const next = async () => `${await tail.next()}${await tail.next()}`;
  return { path, next, add: (more) => (appendFileSync(path, more), next()) };
}

test('neither the lines already there nor half of a line are read', async () => {
  const { add } = await following('1.1\n2.');
  expect([await add('2\n3.'), await add('3'), await add('\r\n4')]).toEqual(['', '', '3.3\r\n']);
});

test.each([
  ['little-endian', '\ufeff', (text) => Buffer.from(text, 'utf16le')],
  ['big-endian', '\ufeff', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['unmarked', '', (text) => Buffer.from(text, 'utf16le')],
])('%s UTF-16 reads like a clean log, however it is cut', async (_, mark, encode) => {
  for (const old of ['', mark, `${mark}1.1\r\n`]) {
    const { path, add, next } = await following(encode(old));
    let read = '';
    // The first byte of 上 is that of a line end.
    for (const byte of encode(`${old ? '' : mark}2 上\n`)) read += await add(Buffer.of(byte));
    writeFileSync(path, '3.3\n');
    expect([read, await next()]).toEqual(['2 上\n', '3.3\n']);
  }
});

test('rotation and truncation lose no line, and join none', async () => {
  const { path, add, next } = await following('1.1\n');
  appendFileSync(path, '2.2\n9.');
  renameSync(path, `${path}.1`);
  expect(await add('3.3\n')).toBe('2.2\n3.3\n');
  writeFileSync(path, '4.44\n5.5\n');
  expect(await next()).toBe('4.44\n5.5\n');
  writeFileSync(path, '');
  expect([await next(), await add('6.6\n')]).toEqual(['', '6.6\n']);
});

test('a log that is written afresh gives only its new line, and an old one moved into place gives none', async () => {
  const { path, next } = await following('1.1\n');
  const replace = (text, time = new Date()) => {
    writeFileSync(`${path}.new`, text);
    utimesSync(`${path}.new`, time, time);
    renameSync(`${path}.new`, path);
    return next();
  };
  expect([await replace('1.1\n2.2\n'), await replace('0.1\n0.2\n', new Date(2020, 0))]).toEqual(['2.2\n', '']);
});

test('a folder that vanishes is told of, and what was written meanwhile is not live', async () => {
  const folder = join(scratchDir(), 'mount');
  const path = join(folder, 'a b.log');
  const mount = (text) => (mkdirSync(folder), writeFileSync(path, text));
  mount('0.1\n');
  const { series, status, health, connected } = rig({ phase: { driver: 'text', port: `file://${path}` } });
  await connected();
  appendFileSync(path, '1.5\n');
  await status('live');
  rmSync(folder, { recursive: true });
  await status('disconnected');
  expect(health().cause).toBe('The file is not there.');
  mount('0.1\n1.5\n0.2\n');
  await connected(2);
  appendFileSync(path, '1.6\n');
  await until(() => series('phaseRmsDeg').length > 1);
  expect(series('phaseRmsDeg')).toEqual([1.5, 1.6]);
});

test('a stalled disk is told of, and is asked nothing more until it answers', async () => {
  let [calls, answer] = [0, null];
  const stall = () => (calls++, new Promise((resolve) => (answer = resolve)));
  const options = { lookEveryMs: 1, patienceMs: 30, tail: { skipToEnd: stall, next: stall, close: async () => {} } };
  for (let tries = 0; tries < 5; tries++) await expect(openFile('stalled', options)).rejects.toThrow('does not answer');
  expect([calls, (await readFile(import.meta.filename)).length > 0]).toEqual([1, true]);
  answer();
});

test('only a plain file is followed', () => expect(openFile(scratchDir())).rejects.toThrow('not a plain file'));
