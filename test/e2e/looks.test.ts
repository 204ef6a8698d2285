import { join } from 'node:path';
import { expect, test } from 'vitest';
import { goTo, openBrowser, openDesktop, profile, seriousViolations, setTheme, startServe } from '../support/console';
import { bothConnected, twoInstruments } from '../support/wired';

const THEMES = ['dark', 'light', 'red'];
const SECTIONS = ['First run', 'Instruments', 'Telescope', 'Targets', 'Alarms', 'Night log', 'Station'];
const VIEWS = [
  ['Live', (page) => page.getByRole('img', { name: 'Humidity against UT' })],
  ['History', (page) => page.getByRole('img', { name: 'Humidity against UT' })],
  ['Night log', (page) => page.getByRole('region', { name: 'Night report' }).getByRole('heading').first()],
  ['Replay', (page) => page.getByRole('meter').first()],
  ['What if', (page) => page.getByRole('slider')],
  ['Studies', (page) => page.getByRole('main').getByRole('button').first()],
  ['Import', (page) => page.getByRole('main').getByRole('heading').first()],
];

/** With SCREENSHOTS set to a folder, each state is also saved there, for a person to look at. */
async function inspect(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  expect.soft(await seriousViolations(page), name).toEqual([]);
}

test.each(THEMES)('axe finds nothing serious in any view of the %s theme', async (theme) => {
  const { page, resize } = await openDesktop();
  await resize(1280, 720);
  await setTheme(page, theme);
  for (const [view, landmark] of VIEWS) {
    await goTo(page, view);
    await landmark(page).waitFor();
    await inspect(page, `${theme} ${view}`);
  }
  for (const section of SECTIONS) {
    await goTo(page, 'Settings', section);
    await inspect(page, `${theme} Settings ${section}`);
  }
  for (const [key, name] of [
    ['t', 'targets'],
    ['?', 'keys'],
    ['c', 'small'],
  ]) {
    await page.keyboard.press(key);
    await inspect(page, `${theme} ${name}`);
    await page.keyboard.press('Escape');
  }
});

test('nor with alarms of every severity, or blind', async () => {
  const { phase, humidity, instruments } = await twoInstruments();
  const where = profile({ instruments, alarms: { onDelayS: 0 } });
  const { page, resize } = await openDesktop(where);
  await resize(1280, 720);
  const inEachTheme = async (name) => {
    for (const theme of THEMES) {
      await setTheme(page, theme);
      await inspect(page, `${theme} ${name}`);
      await page.keyboard.press('l');
      await inspect(page, `${theme} ${name} list`);
      await page.keyboard.press('Escape');
    }
  };
  await bothConnected(where.dataDir);
  phase.write('5.0\n');
  humidity.write("RH= 92 %RH T= 1.0 'C\r\n");
  await page.getByRole('button', { name: '2 listed' }).waitFor();
  await inEachTheme('alarm');
  await phase.unplug();
  await page.getByRole('button', { name: '3 listed' }).waitFor();
  await inEachTheme('blind');
});

test('the longest advice can be read whole at any size, and answering it does not move the screen', async () => {
  const { phase, instruments } = await twoInstruments();
  const advice = `${'Ring the observer on call. '.repeat(18)}Then wait.`;
  const where = profile({ instruments, alarms: { onDelayS: 0, advice: { refraction: advice, signal: advice } } });
  const { page, resize } = await openBrowser((await startServe(where)).url);
  const strip = page.getByRole('region', { name: 'Alarms', exact: true });
  await bothConnected(where.dataDir);
  phase.write('5.0\n');
  await strip.getByText('Then wait.').waitFor();
  for (const [width, height] of [
    [390, 800],
    [3840, 2160],
    [1280, 720],
  ]) {
    await resize(width, height);
    const cutOff = () =>
      strip.evaluate((section) =>
        [...section.querySelectorAll('div, p')]
          .filter((box) => box.scrollWidth > box.clientWidth + 1 || box.getBoundingClientRect().bottom > innerHeight)
          .map((box) => box.textContent),
      );
    await expect.poll(cutOff, { message: `${width}×${height}` }).toEqual([]);
  }
  const heightPx = async () => (await strip.boundingBox()).height;
  await expect.poll(heightPx).toBeLessThan(140);
  const before = await heightPx();
  await strip.getByRole('button', { name: 'Acknowledge' }).click();
  await strip.getByText('acknowledged').waitFor();
  expect(await heightPx()).toBeCloseTo(before, 0);
});

test('all digits are as wide as each other, so that a changing figure stands still', async () => {
  const { page } = await openBrowser((await startServe()).url);
  const widthsPx = await page
    .getByRole('meter')
    .first()
    .evaluate(async (meter) => {
      await document.fonts.ready;
      return ['1111', '0000'].map(
        (textContent) => meter.appendChild(Object.assign(document.createElement('span'), { textContent })).offsetWidth,
      );
    });
  expect(widthsPx[0]).toBeGreaterThan(0);
  expect(widthsPx[0]).toBe(widthsPx[1]);
});

test('Live never scrolls, from 1280×720 to 4K, with one to four bands', async () => {
  const { url, command } = await startServe();
  const { page, resize } = await openBrowser(url);
  const all = [1.1, 0.85, 0.45, 0.35].map((wavelengthMm) => ({ wavelengthMm, nefdJy: 0.05 }));
  for (const count of [1, 2, 3, 4]) {
    await command('changeSettings', {
      change: {
        target: 'A source with a long name',
        targets: [
          {
            name: 'A source with a long name',
            raDeg: 0,
            decDeg: 89,
            fluxes: all.map(({ wavelengthMm }) => ({ wavelengthMm, fluxJy: 250 })),
          },
        ],
        telescope: { airmassScaling: true },
        bands: all.slice(0, count),
      },
    });
    await expect.poll(() => page.getByRole('meter').count()).toBe(count);
    for (const [width, height] of [
      [1280, 720],
      [1280, 1024],
      [1920, 1080],
      [3840, 2160],
    ]) {
      await resize(width, height);
      const overflowing = () =>
        page.evaluate(() =>
          [...document.querySelectorAll('html, main, main section, .contained:has(dl)')]
            .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
            .map((box) => box.ariaLabel ?? box.tagName),
        );
      await expect.poll(overflowing, { message: `${count} bands at ${width}×${height}`, timeout: 5000 }).toEqual([]);
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `bands ${count} ${width}x${height}.png`) });
    }
  }
});
