import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Body, Equator, Observer, SiderealTime } from 'astronomy-engine';
import { expect, test } from 'vitest';
import { pty, stream } from '../main/instruments/rig';
import { cli } from '../support/cli';
import { goTo, openDesktop, profile, seriousViolations } from '../support/console';

async function inspect(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  expect.soft(await seriousViolations(page), name).toEqual([]);
}

/** Where Uranus is on the meridian now, so that the test passes at any hour. */
function longitudeUnderUranus() {
  const now = new Date();
  const { ra } = Equator(Body.Uranus, now, new Observer(0, 0, 0), true, true);
  return ((((ra - SiderealTime(now)) * 15 + 540) % 360) - 180).toFixed(2);
}

test('from an empty profile to a live verdict on Uranus with SCUBA-2, through the screen alone', async () => {
  const [monitor, radiometer] = await Promise.all([pty(), pty()]);
  stream(monitor, '2.0\r\n', 200);
  stream(radiometer, '0.05\r\n', 200);
  const { page, resize, dataDir } = await openDesktop();
  await resize(1280, 720);
  const button = (name) => page.getByRole('button', { name, exact: true });
  async function connect(what, { path }, unit?) {
    await button(`Set up ${what}`).click();
    await page.getByRole('textbox', { name: 'Port', exact: true }).fill(path);
    if (unit) await page.getByRole('combobox', { name: 'Unit' }).selectOption(unit);
    await button('Save').click();
    await page
      .getByRole('table', { name: `Health of the ${what}` })
      .getByText('live')
      .first()
      .waitFor();
  }

  await page.getByRole('meter').first().waitFor();
  await inspect(page, 'first start');
  await button('Set up real instruments').click();
  await page.getByRole('combobox', { name: 'Telescope and camera' }).selectOption('JCMT SCUBA-2');
  await page.getByRole('textbox', { name: 'Longitude' }).fill(longitudeUnderUranus());
  await inspect(page, 'guide site');
  await button('Confirm the site').click();
  await button('Confirm the camera').click();
  await connect('phase monitor', monitor, 'deg');
  await connect('opacity meter', radiometer);
  await button('Confirm example values').waitFor();
  await inspect(page, 'guide monitor');
  await button('Confirm the conversion').click();
  await button('Choose a target').click();
  await page.getByRole('option', { name: /^Uranus \d\d°.*Refraction/ }).waitFor();
  await inspect(page, 'guide picker');
  await page.keyboard.type('uran');
  await page.keyboard.press('Enter');
  await page.getByRole('region', { name: 'Step 4' }).getByText('Uranus').waitFor();
  await expect.poll(() => page.getByText('Done', { exact: true }).count()).toBe(4);
  await inspect(page, 'guide done');
  await button('Watch the sky').click();

  for (const band of ['0.85 mm', '0.45 mm']) {
    await page.getByRole('region', { name: band }).getByText('REFRACTION DOMINATES').waitFor();
  }
  await inspect(page, 'Uranus');
  expect(await page.locator('body').innerText()).not.toMatch(/example|SIMULATED/);
  const saved = JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8'));
  expect(saved).toMatchObject({ target: 'Uranus', bands: [{ nefdModel: 'scuba2-850' }, { nefdModel: 'scuba2-450' }] });
  expect(saved.examples).toEqual({});
});

test('a real monitor leaves the examples marked, and a long source list can be imported, sorted and chosen from', async () => {
  const monitor = await pty();
  stream(monitor, '2.0\r\n', 200);
  const where = profile({ instruments: { phase: { driver: 'text', port: monitor.path, quantity: 'phaseRmsDeg' } } });
  const { page, resize } = await openDesktop(where);
  await resize(1280, 720);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const header = page.getByRole('banner');
  await header.getByText('example').waitFor();
  await page
    .getByRole('region', { name: '0.45 mm' })
    .getByText(/example/i)
    .first()
    .waitFor();
  await inspect(page, 'examples');

  const file = join(where.home, 'ours.sou');
  const rows = Array.from(
    { length: 980 },
    (_, at) => `S${at} EQ 2000 ${at % 24}:30:00 ${at % 89}:00:00 LSR 0 FLUX ${(at + 1) / 100} 0`,
  );
  writeFileSync(
    file,
    [...rows, 'crl618 EQ 2000 04:42:53.7 36:06:53', 'South 01:00:00 -89:00:00 LSR 0', 'Broken EQ'].join('\n'),
  );
  await page.keyboard.press('t');
  await button('Import a source list').click();
  await page.locator('dialog input[type=file]').setInputFiles(file);
  await page.getByText('980 new, 0 updated, 1 already saved. 2 rows skipped').waitFor();
  await inspect(page, 'source list');
  await page.getByRole('combobox', { name: 'Equinox' }).selectOption('B1950');
  await page.getByRole('textbox', { name: 'Wavelength of the fluxes' }).fill('1.1');
  await page.getByRole('cell', { name: '0.25 Jy at 1.1 mm' }).waitFor();
  await page.locator('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByText(/^Imported.*981 new/).waitFor();

  await page.keyboard.press('t');
  await button('Sort by Name').click();
  await button('Sort by 1.1 mm S/N 100').click();
  await expect.poll(() => page.getByRole('option', { name: /^S\d/ }).first().innerText()).toMatch(/^S9\d\d/);
  await inspect(page, 'picker');
  await page.keyboard.type('south');
  await page.getByRole('option', { name: /South.*below the horizon/ }).waitFor();
  await page.keyboard.press('Enter');
  await header.getByText('South').waitFor();

  writeFileSync(file, 'Late EQ 2000 01:00:00 10:00:00\n');
  expect(cli('targets', 'import', file, '--data', where.dataDir).status).toBe(0);
  await goTo(page, 'Live');
  await page.keyboard.press('t');
  await page.keyboard.type('late');
  await page.getByRole('option', { name: /^Late/ }).waitFor();

  await button('Edit the list').click();
  await page.getByText('Page 1 of 40').waitFor();
  await page.getByRole('textbox', { name: 'Find a target' }).fill('s97');
  await button('Remove S975').click();
  await inspect(page, 'long list');
  await button('Save').click();
  await page.getByText('Settings applied').waitFor();
  const names = JSON.parse(cli('targets', 'list', '--json', '--data', where.dataDir).stdout).map(({ name }) => name);
  expect([names.length, names.includes('S975')]).toEqual([987, false]);
});
