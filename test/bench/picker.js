// How long the target picker takes with the longest list that can be saved.
/* global painted, press, until */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openWindow, quantile } from './rig.js';

const ROUNDS = 9;

/** Runs in the page. */
async function oneRound() {
  const timed = async (act, isDone) => {
    const startMs = performance.timeOrigin + performance.now();
    act();
    await until(isDone);
    return (await painted()) - startMs;
  };
  const first = () => document.querySelector('#target-0 b')?.textContent;
  const open = () => document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 't', bubbles: true }));
  const type = () => {
    const input = document.querySelector('dialog [role=combobox]');
    input.value = 's999';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const openMs = await timed(open, first);
  const highest = first();
  const sortMs = await timed(
    () => press('Sort by Name'),
    () => first() !== highest,
  );
  const typeMs = await timed(type, () => first() === 'S999');
  document.querySelector('dialog[open]').close();
  await until(() => !first());
  return { openMs, sortMs, typeMs };
}

export async function measurePicker({ home }) {
  const dataDir = join(home, 'picker');
  mkdirSync(dataDir, { recursive: true });
  const targets = Array.from({ length: 1000 }, (_, at) => ({
    name: `S${at}`,
    raDeg: (at * 137.5) % 360,
    decDeg: (at % 140) - 60,
    fluxes: [0.85, 0.45].map((wavelengthMm) => ({ wavelengthMm, fluxJy: (at + 1) / 100 / wavelengthMm })),
  }));
  writeFileSync(join(dataDir, 'settings.json'), JSON.stringify({ targets }));
  const window = await openWindow({ home, dataDir });
  await window.inPage(() => until(() => document.querySelector('canvas')));
  await sleep(3000);
  const rounds = [];
  while (rounds.length < ROUNDS) {
    rounds.push(await window.inPage(oneRound));
    await sleep(200);
  }
  await window.close();
  const medianOf = (key) =>
    quantile(
      rounds.map((round) => round[key]),
      0.5,
    );
  return { medians: Object.fromEntries(Object.keys(rounds[0]).map((key) => [key, medianOf(key)])), first: rounds[0] };
}
