import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { goTo, openBrowser, openDesktop, profile, startServe } from '../support/console';
import { bothConnected, twoInstruments } from '../support/wired';

/** A station with one old night: 0.4″, but for 2″ from 10:00 to 11:00 UT. */
async function withOldNight({ silentHour = -1 } = {}) {
  const { phase, instruments } = await twoInstruments();
  const where = profile({ instruments });
  const rows = Array.from({ length: 600 }, (_, minute) => {
    const time = new Date(Date.parse('2025-03-01T05:00Z') + minute * 60_000);
    return `${time.toISOString()},${time.getUTCHours() === 10 ? 2 : 0.4}`;
  }).filter((row) => new Date(row.split(',')[0]).getUTCHours() !== silentHour);
  writeFileSync(join(where.home, 'old.csv'), ['time_utc,sigma_arcsec', ...rows].join('\n'));
  expect(cli('import', join(where.home, 'old.csv'), '--data', where.dataDir).status).toBe(0);
  return { phase, ...(await openDesktop(where)) };
}

test('History jumps to a night, shares its cursor, zooms, pans and sums up a selection', async () => {
  const { page } = await withOldNight();
  await goTo(page, 'History');
  const charts = page.getByRole('region', { name: 'History charts' });
  const shown = async () => {
    await page.locator('[aria-label="History charts"][aria-busy=false]').waitFor();
    const [from, to] = (await charts.getByRole('heading').innerText())
      .match(/[\d-]+ [\d:]+/g)
      .map((time) => Date.parse(`${time}Z`));
    return { from, to, hours: (to - from) / 3_600_000 };
  };
  await page.getByLabel('Night of').fill('2025-03-02');
  await page.getByLabel('Night of').fill('2025-03-01');
  await expect.poll(async () => Math.round((await shown()).hours)).toBe(13);
  const night = await shown();
  const box = await charts.getByRole('presentation').nth(1).boundingBox();
  const pointAt = (time) =>
    page.mouse.move(
      box.x + (box.width * (Date.parse(`2025-03-01T${time}Z`) - night.from)) / (night.to - night.from),
      box.y + 30,
    );

  await pointAt('10:10');
  await expect.poll(() => charts.innerText()).toMatch(/0\.45 mm\s+74\.3[^]*Seeing σ \(arcsec\)\s+2\.00/);
  await page.mouse.down();
  await pointAt('10:50');
  await page.mouse.up();
  await expect
    .poll(() => page.getByRole('complementary', { name: 'Selected stretch' }).innerText())
    .toMatch(/2\.00[^]*74\.3/);

  await page.keyboard.press('+');
  await expect.poll(async () => (await shown()).hours).toBeCloseTo(night.hours / 2, 1);
  await page.keyboard.press('ArrowRight');
  await expect.poll(async () => ((await shown()).to - night.to) / 3_600_000).toBeCloseTo(0, 1);
  await pointAt('08:00');
  await page.mouse.wheel(0, 150);
  await expect.poll(async () => (await shown()).hours).toBeGreaterThan(night.hours * 0.6);
});

test('a night that was replayed is let go of with its view', async () => {
  const { page } = await withOldNight();
  await page.evaluate(() => {
    const { parse } = JSON;
    window.recordings = [];
    JSON.parse = (text) => {
      const value = parse(text);
      if (value?.result?.tracks) window.recordings.push(new WeakRef(value.result.tracks));
      return value;
    };
  });
  for (let visit = 0; visit < 4; visit++) {
    await goTo(page, 'Replay');
    await expect.poll(() => page.getByRole('slider').count()).toBe(1);
    await goTo(page, 'Live');
  }
  await page.requestGC();
  const held = await page.evaluate(() => window.recordings.map((recording) => recording.deref() !== undefined));
  expect(held.slice(0, 3)).toEqual([false, false, false]);
});

test('a replay has its own gauges, alarms and thresholds, while the live alarms go on', async () => {
  const { page, phase, dataDir } = await withOldNight();
  await bothConnected(dataDir);
  await goTo(page, 'Replay');
  const replay = page.getByRole('region', { name: 'Replayed night' });
  const live = page.getByRole('region', { name: 'Alarms', exact: true });
  const slider = replay.getByRole('slider', { name: 'Replay time' });
  const startMs = Number(await slider.getAttribute('min'));
  await slider.fill(String(startMs + Math.round((Date.parse('2025-03-01T10:30Z') - startMs) / 60_000) * 60_000));
  await expect
    .poll(() => replay.innerText())
    .toMatch(/REPLAY[^]*74\.3[^]*0\.45\smm refraction-dominated \(replay\)[^]*1 raised/);
  expect(await live.innerText()).not.toContain('refraction');

  await replay.getByRole('button', { name: 'Try thresholds' }).click();
  await page.getByRole('textbox', { name: 'Seeing above' }).fill('1.5');
  await page.getByRole('button', { name: 'Replay with these' }).click();
  await expect.poll(() => replay.innerText()).toMatch(/Also:[^]*Poor seeing[^]*1 raised/);

  await replay.getByRole('button', { name: '1800×' }).click();
  await replay.getByRole('button', { name: 'Play', exact: true }).click();
  phase.write('4.0\n');
  await expect.poll(() => live.innerText()).toMatch(/0\.45\smm refraction-dominated[^]*1 listed/);
  await expect.poll(() => replay.innerText()).toContain('Poor seeing: cleared');
});

test('Replay charts the night with its alarms, and moves by click, drag and key', async () => {
  const { page } = await withOldNight({ silentHour: 7 });
  await goTo(page, 'Replay');
  const replay = page.getByRole('region', { name: 'Replayed night' });
  const chart = replay.getByRole('region', { name: 'Chart of the night' });
  await chart.getByRole('img', { name: 'Seeing σ against UT' }).waitFor();
  const slider = chart.getByRole('slider', { name: 'Replay time' });
  const [fromMs, toMs] = [Number(await slider.getAttribute('min')), Number(await slider.getAttribute('max'))];
  const box = await slider.boundingBox();
  const xOf = (time) => box.x + (box.width * (Date.parse(`2025-03-01T${time}Z`) - fromMs)) / (toMs - fromMs);
  const y = box.y + box.height / 2;

  // The alarm is marked before the replay has reached it.
  const mark = chart.getByRole('img', { name: /^Replayed/ });
  expect(await mark.getAttribute('aria-label')).toMatch(/critical, 10:0\d to 11:0\d UT/);
  expect(Math.abs((await mark.boundingBox()).x - xOf('10:00'))).toBeLessThan(10);
  expect(await chart.innerText()).not.toContain('SIMULATED');

  await page.mouse.click(xOf('10:30'), y);
  await expect.poll(() => replay.innerText()).toMatch(/2025-03-01 10:(29|30):\d\d UT[^]*74\.3[^]*\(replay\)/);
  expect(Math.abs((await chart.locator('.cursor').boundingBox()).x - xOf('10:30'))).toBeLessThan(4);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/replay-chart.png` });

  await page.mouse.down();
  await page.mouse.move(xOf('07:30'), y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => replay.innerText()).toMatch(/2025-03-01 07:(29|30):\d\d UT[^]*No seeing data/);
  const draggedMs = Number(await slider.inputValue());
  await page.keyboard.press('ArrowRight');
  expect(Number(await slider.inputValue())).toBe(draggedMs + 60_000);

  await replay.getByRole('button', { name: 'Try thresholds' }).click();
  await page.getByRole('textbox', { name: 'Seeing above' }).fill('0.3');
  await page.getByRole('button', { name: 'Replay with these' }).click();
  // Now it stands all night, but for the hour without readings.
  await expect
    .poll(() => mark.evaluateAll((marks) => marks.map(({ ariaLabel }) => ariaLabel).join()))
    .toMatch(/05:0\d to 07:0\d UT,Replayed \w+, 08:0\d to/);
});

test('dates are year first, say what is wrong with them, and can be picked from a calendar', async () => {
  const { page } = await openBrowser((await startServe()).url);
  for (const view of ['History', 'Night log', 'Replay']) {
    await goTo(page, view);
    const field = page.getByRole('textbox', { name: /^Night/ });
    await expect.poll(() => field.inputValue()).toMatch(/^\d{4}-\d\d-\d\d$/);
    expect(await field.evaluate(({ type }) => type)).toBe('text');
    await field.fill('2024/2/9');
    await field.press('Enter');
    await field.fill('12/20/2026');
    await field.press('Enter');
    await page
      .getByRole('alert')
      .filter({ hasText: /year first.*Still showing 2024-02-09/ })
      .waitFor();

    await page.getByRole('button', { name: 'Pick from a calendar' }).click();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('PageDown');
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/calendar ${view}.png` });
    await page.keyboard.press('Enter');
    await expect.poll(() => field.inputValue()).toBe('2024-03-16');
    await expect.poll(() => page.getByRole('main').innerText()).toContain('2024-03-16');
  }
});

test('a stretch is flagged from History, and the flag is undone', async () => {
  const { page } = await openBrowser((await startServe()).url);
  await goTo(page, 'History');
  await page.getByRole('button', { name: 'Hour', exact: true }).click();
  await page.getByRole('button', { name: 'Select all shown' }).click();
  const stretch = page.getByRole('complementary', { name: 'Selected stretch' });
  await stretch.getByRole('button', { name: 'Flag as bad' }).click();
  await page.getByRole('textbox', { name: 'Reason' }).fill('<b>Crane</b> by the monitor');
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/flag-dialog.png` });
  await page.getByRole('button', { name: 'Flag it' }).click();
  await expect.poll(() => stretch.innerText()).toMatch(/No seeing data[^]*Flagged, seeing <b>Crane<\/b>/);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/flagged.png` });
  await stretch.getByRole('button', { name: 'Undo flag' }).click();
  await expect.poll(() => stretch.innerText()).toMatch(/^(?![^]*Flagged)[^]*judged for/);
});
