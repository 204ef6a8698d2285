import { join } from 'node:path';
import { expect, test } from 'vitest';
import { goTo, openDesktop, profile, seriousViolations } from '../support/console';
import { bothConnected, twoInstruments } from '../support/wired';

test('Live, on Uranus with SCUBA-2 bands, when dry, wet, closed and blind', async () => {
  const { phase, instruments } = await twoInstruments();
  const fields = [
    { quantity: 'phaseRmsDeg', label: 'rms' },
    { quantity: 'tau225', label: 'tau' },
  ];
  instruments.phase = { driver: 'text', port: phase.path, fields, staleAfterS: 8 };
  const where = profile({ instruments, target: 'Uranus' });
  const { page, resize } = await openDesktop(where);
  await resize(1280, 720);
  const look = async (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `opacity ${name}.png`) });
  await goTo(page, 'Settings', 'Telescope');
  await page.getByRole('combobox', { name: 'Preset' }).selectOption('JCMT SCUBA-2');
  // Seen from the pole, Uranus is up at every hour until the 2050s.
  await page.getByLabel('Latitude').fill('90');
  await page.getByRole('button', { name: 'Save' }).click();
  await look('settings');
  await goTo(page, 'Live');
  await bothConnected(where.dataDir);
  const card = page.getByRole('region', { name: '0.45 mm' });
  for (const [name, line, words] of [
    ['dry', 'rms=1.2 tau=0.02', /REFRACTION DOMINATES[^]*computed[^]*from τ[^]*transmission/],
    ['wet', 'rms=0.2 tau=0.035', /System noise dominates/],
    ['nearly opaque', 'rms=0.8 tau=0.07', /Sky nearly opaque/],
    ['closed', 'rms=1.4 tau=0.25', /closed[^]*CLOSED/],
    ['beyond the weather bands', 'rms=1.3 tau=0.4', /CLOSED/],
    ['blind', '', /no data[^]*typed, no τ/],
  ]) {
    await expect
      .poll(() => (line && phase.write(`\n${line}\n`), card.innerText()), { timeout: 30_000, interval: 500 })
      .toMatch(words);
    const tau = /tau=(.*)/.exec(line)?.[1];
    if (tau) await page.getByRole('region', { name: 'Atmosphere' }).getByText(Number(tau).toFixed(3)).waitFor();
    await look(name);
    const outsideTheirCards = await page
      .locator('main dd')
      .evaluateAll((figures) =>
        figures
          .filter(
            (figure) => figure.getBoundingClientRect().right > figure.closest('section').getBoundingClientRect().right,
          )
          .map(({ textContent }) => textContent),
      );
    expect(outsideTheirCards).toEqual([]);
    expect(await page.locator('main').evaluate((main) => main.scrollHeight - main.clientHeight)).toBeLessThan(2);
  }
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole('button', { name: /^Target/ }).click();
  await page.getByText('There is no live opacity').waitFor();
  await page.keyboard.press('Escape');
  await goTo(page, 'What if');
  await page.getByLabel('Opacity, τ225').fill('0.25');
  await page.getByRole('cell', { name: 'CLOSED', exact: true }).waitFor();
  await look('what if');
  await goTo(page, 'Settings', 'Targets');
  await look('targets');
});

test('the picker shows four bands at 1280 pixels without scrolling sideways', async () => {
  const bands = [2, 1.1, 0.85, 0.45].map((wavelengthMm) => ({ wavelengthMm, nefdModel: 'scuba2-850' }));
  const { page, resize } = await openDesktop(profile({ bands, target: 'Jupiter', site: { latitudeDeg: 90 } }));
  await resize(1280, 720);
  await page.getByRole('button', { name: /^Target/ }).click();
  await page.getByRole('option', { name: /^Uranus/ }).waitFor();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, 'picker four bands.png') });
  expect(await page.locator('dialog .list').evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
});
