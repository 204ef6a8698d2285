import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { goTo, openBrowser, openDesktop, profile, startServe } from '../support/console';
import { bothConnected, twoInstruments } from '../support/wired';

const FRONT_ENDS = {
  async Electron(where) {
    const desktop = await openDesktop(where);
    return { ...desktop, clipboard: () => desktop.inMain(({ clipboard }) => clipboard.readText()) };
  },
  async Chromium(where) {
    const { url, stop } = await startServe(where);
    const { page } = await openBrowser(url);
    return { page, stop, clipboard: () => page.evaluate(() => navigator.clipboard.readText()) };
  },
};

const textOf = (page, name) => async () =>
  (await page.getByRole('region', { name, exact: true }).innerText()).replace(/\s+/g, ' ');

describe.each(Object.keys(FRONT_ENDS))('in %s', (frontEnd) => {
  test('from two ptys to gauges, alarm and snapshot; then a cable is pulled, and the console restarted', async () => {
    const { phase, humidity, instruments } = await twoInstruments();
    const bands = [
      { name: '1.1 mm', wavelengthMm: 1.1, beamArcsec: 19, nefdJy: 0.1, fluxJy: 1 },
      { name: '0.45 mm', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 1, fluxJy: 1 },
    ];
    const where = profile({ instruments, bands });
    const { page, clipboard, stop } = await FRONT_ENDS[frontEnd](where);
    const [long, short, air, alarms] = ['1.1 mm', '0.45 mm', 'Atmosphere', 'Alarms'].map((name) => textOf(page, name));
    expect(await alarms()).toContain('No seeing data');

    await bothConnected(where.dataDir);
    phase.write('4.0\r\n');
    humidity.write("RH= 26.43 %RH T= 21.03 'C\r\n");
    await expect.poll(long).toContain('94.2 %');
    expect(await short()).toMatch(/74\.3 % flicker 45\.0–96\.4 %.*System noise dominates/);
    await expect.poll(air).toMatch(/2\.00″ Phase rms 4\.0° Humidity 26\.4 %.*Dew point 1\.0 °C/);
    // One reading cannot show how the humidity varies, so there is no all-clear yet.
    expect(await alarms()).toMatch(/Humidity variation is not judged.*0 listed/);

    for (const [field, text] of [
      ['NEFD', '700 mJy'],
      ['Flux', '25'],
    ]) {
      await page.getByRole('textbox', { name: `0.45 mm ${field}` }).fill(text);
      await page.keyboard.press('Enter');
    }
    await expect.poll(alarms).toMatch(/0\.45 mm refraction-dominated.*Source 25 Jy, limit 2\.63 Jy/);
    expect(await short()).toContain('REFRACTION DOMINATES');
    await page.getByRole('button', { name: 'Acknowledge' }).click();
    await expect.poll(alarms).toContain('acknowledged');

    await page.keyboard.press('s');
    await page.getByText('and its text copied').waitFor();
    expect(await clipboard()).toMatch(/74\.3/);
    const folder = join(where.dataDir, 'snapshots');
    const png = readdirSync(folder, { recursive: true }).find((name) => name.endsWith('.png'));
    expect(readFileSync(join(folder, png)).toString('latin1', 1, 4)).toBe('PNG');

    await phase.unplug();
    await expect.poll(short).toMatch(/no data.*Noise unknown/);
    expect(await page.getByRole('meter').count()).toBe(0);
    await expect.poll(alarms).toContain('Phase monitor disconnected');
    expect(await air()).toMatch(/no data Phase rms — Humidity 26\.4 %/);

    await stop();
    const again = (await FRONT_ENDS[frontEnd](where)).page;
    expect(await again.getByRole('textbox', { name: '0.45 mm Flux' }).inputValue()).toBe('25');
    await again.getByRole('img', { name: 'Seeing σ against UT' }).waitFor();
    expect(await textOf(again, 'Charts')()).not.toContain('No data');
    await again.keyboard.press('l');
    expect(await again.getByRole('article', { name: '0.45 mm refraction-dominated' }).innerText()).toContain(
      'no data to clear it',
    );
  });
});

test('when the station stops answering, the page says so and shows no value, until it answers again', async () => {
  const { url, child } = await startServe();
  const { page } = await openBrowser(url);
  await page.getByRole('meter').first().waitFor();
  await page.clock.install();
  await page.reload();
  await page.getByRole('meter').first().waitFor();
  child.kill('SIGSTOP');
  await page.clock.pauseAt(Date.now() + 1000);
  await page.clock.runFor(3900);
  expect(await textOf(page, 'Alarms')()).toContain('The station is not answering');
  expect(await page.getByRole('meter').count()).toBe(0);
  expect(await page.getByRole('list', { name: 'Instruments' }).innerText()).not.toContain('live');
  child.kill('SIGCONT');
  // The worker that the tabs share keeps the true time, and a state that seems old is not shown.
  await page.clock.setSystemTime(Date.now());
  await page.clock.resume();
  await page.getByRole('meter').first().waitFor();
});

test.each([
  ['no state', '**/api/events'],
  ['no settings', '**/api/command/session'],
])('a page that gets %s from the start says so and sounds, and then recovers', async (_, route) => {
  const { page } = await openBrowser((await startServe()).url);
  await page.addInitScript(() => {
    delete window.SharedWorker;
    Object.defineProperty(navigator, 'userActivation', { value: { hasBeenActive: true } });
    OscillatorNode.prototype.start = OscillatorNode.prototype.stop = () => (window.hasSounded = true);
  });
  await page.route(route, (request) => request.abort());
  await page.reload();
  await page.getByRole('heading', { name: 'The station is not answering' }).waitFor();
  await page.waitForFunction(() => window.hasSounded);
  await page.unroute(route);
  await page.getByRole('meter').first().waitFor();
});

test('a state that is marked as outdated is never shown as live', async () => {
  const { url, state } = await startServe();
  const { page } = await openBrowser(url);
  const body = `id: 0\ndata: ${JSON.stringify({ ...(await state()), outdated: true })}\n\n`;
  await page.addInitScript(() => delete window.SharedWorker);
  await page.route('**/api/events', (request) => request.fulfill({ contentType: 'text/event-stream', body }));
  await page.reload();
  expect(await textOf(page, 'Alarms')()).toContain('The station is not answering');
  expect(await page.getByRole('meter').count()).toBe(0);
});

test('a seeing that is not fresh gets no tick on a card, in the header, in the picker or in a snapshot', async () => {
  const { phase, instruments } = await twoInstruments();
  const where = profile({ instruments });
  const { page, clipboard } = await FRONT_ENDS.Chromium(where);
  const card = textOf(page, '0.45 mm');
  const header = () => page.getByRole('list', { name: 'Instruments' }).innerText();
  await bothConnected(where.dataDir);
  phase.write('\n0.5\n');
  await expect.poll(card).toMatch(/expected signal.*System noise dominates/);
  expect(await header()).toContain('phase live');
  phase.write('9999\n');
  await expect.poll(card).toMatch(/last known signal.*Seeing is not fresh/);
  expect(await header()).toContain('phase not fresh');
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, 'not fresh.png') });
  await page.keyboard.press('s');
  await page.getByText('and its text copied').waitFor();
  expect(await clipboard()).not.toMatch(/system noise dominates/i);
  await page.keyboard.press('t');
  await page
    .getByRole('dialog')
    .getByRole('combobox')
    .or(page.getByRole('dialog').getByRole('textbox'))
    .first()
    .waitFor();
  expect(await page.getByRole('dialog').innerText()).not.toContain('System');
  await page.keyboard.press('Escape');
  phase.write('0.51\n');
  await expect.poll(card).toContain('System noise dominates');
});

test('targets are edited, and switched by keyboard; an alarm is shelved; a preset changes the bands', async () => {
  const { url, state, dataDir } = await startServe();
  const { page } = await openBrowser(url);
  await goTo(page, 'Settings', 'Targets');
  await page.getByRole('button', { name: 'Add a target' }).click();
  const row = page.getByRole('row').last();
  const entries = { Name: '<b>Mars</b>', 'Right ascension': '12:00:00', Declination: '+85', 'Flux at 0.45 mm': '4000' };
  for (const [name, text] of Object.entries(entries)) await row.getByRole('textbox', { name }).fill(text);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByText('Settings applied').waitFor();

  await goTo(page, 'Live');
  await page.keyboard.type('t<b>mar\n');
  await page.getByRole('button', { name: 'Target <b>Mars</b>' }).waitFor();
  expect(await state()).toMatchObject({
    elevationDeg: expect.any(Number),
    bands: [{ fluxJy: null }, { dominated: true }],
  });
  expect(await textOf(page, '1.1 mm')()).toContain('No flux for this band');
  await page.getByRole('combobox', { name: 'Shelve' }).selectOption('15 min');
  await page.getByRole('button', { name: '1 shelved' }).waitFor();

  await page.getByRole('textbox', { name: '1.1 mm Flux' }).fill('500');
  await page.keyboard.press('Tab');
  await page.getByRole('combobox', { name: '1.1 mm Flux unit' }).selectOption('mJy');
  await expect.poll(async () => (await state()).bands[0].fluxJy).toBe(0.5);
  await page.getByRole('textbox', { name: '0.45 mm Flux' }).fill('1,500');
  await page.keyboard.press('Enter');
  await page.getByText('Flux must be a number above 0').waitFor();
  await goTo(page, 'What if');
  await page.getByRole('textbox', { name: '0.45 mm flux' }).fill('5');
  await page.getByRole('slider', { name: 'Trial seeing' }).fill('2');
  expect(await page.getByRole('row').last().innerText()).toMatch(/74\.3 %\s+2\.63 Jy/);
  expect((await state()).bands[1].fluxJy).toBe(4000);

  await goTo(page, 'Settings', 'Telescope');
  await page.getByRole('combobox', { name: 'Preset' }).selectOption('APEX LABOCA');
  await goTo(page, 'Live');
  await goTo(page, 'Settings', 'Telescope');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(async () => (await state()).bands).toMatchObject([{ name: '0.87 mm', beamArcsec: 19.5 }]);
  await expect
    .poll(() => JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8')).bands)
    .toMatchObject([{ nefdJy: 0.075, nefdModel: 'laboca' }]);
});

test('without the token, the page is a read-only console that fits a phone', async () => {
  const { origin } = await startServe();
  const { page, resize } = await openBrowser(origin);
  await resize(390, 800);
  await page.getByText('Read-only').waitFor();
  expect(await page.getByRole('meter').count()).toBe(2);
  expect(await page.getByRole('textbox').count()).toBe(0);
  expect(await page.getByRole('navigation', { name: 'Views' }).getByRole('button').allInnerTexts()).toEqual([
    'Live',
    'History',
    'What if',
  ]);
  expect(await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
});
