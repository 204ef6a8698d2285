// `npm run pictures` follows docs/first-night.md in the real window, and saves its pictures in docs/pictures.
// It needs socat, Xvfb and pngquant. Run it while it is night in Hawaii, so that the note falls in a night's report.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pty, stream } from '../main/instruments/rig';
import { goTo, openDesktop, ROOT } from '../support/console';

/** A palette makes each file about a third of the size. */
const withPalette = (png) => execFileSync('pngquant', ['--nofs', '--strip', '--speed', '1', '-'], { input: png });

test('the first night, as the manual tells it', async () => {
  execFileSync('pngquant', ['--version']);
  const { page, resize, inMain } = await openDesktop();
  page.setDefaultTimeout(120_000);
  await resize(1280, 720);
  const button = (name) => page.getByRole('button', { name, exact: true });
  async function picture(name) {
    await page.mouse.move(0, 0);
    writeFileSync(join(ROOT, 'docs/pictures', `${name}.png`), withPalette(await page.screenshot()));
  }

  // The simulator's patch of bad seeing comes about a minute after the start.
  await button('Acknowledge').waitFor();
  await page.getByRole('img', { name: 'Humidity against UT' }).waitFor();
  await picture('live');
  await page.keyboard.press('a');
  await page.getByRole('region', { name: 'Alarms' }).getByText('acknowledged').waitFor();

  await button('Set up real instruments').click();
  await page.getByRole('combobox', { name: 'Telescope and camera' }).selectOption('JCMT SCUBA-2');
  await picture('first-run');
  await button('Confirm the site').click();
  await button('Confirm the camera').click();
  const monitor = await pty();
  stream(monitor, '1.1\r\n', 1000);
  await button('Set up phase monitor').click();
  await page.getByRole('textbox', { name: 'Port', exact: true }).fill(monitor.path);
  await button('Preview').click();
  await page.getByText('1.1').first().waitFor();
  await page.getByRole('combobox', { name: 'Unit' }).selectOption('deg');
  await button('Save').click();
  await page.getByRole('table', { name: 'Health of the phase monitor' }).getByText('live').first().waitFor();
  await button('Confirm the conversion').click();

  await page.getByText('Phase monitor saved').waitFor({ state: 'hidden' });
  await page.keyboard.press('t');
  const calibrator = page.getByRole('option', { name: /System.*System/ }).first();
  await calibrator.waitFor();
  await picture('targets');
  await calibrator.click();
  await goTo(page, 'Live');
  await page.getByRole('meter').first().waitFor();

  await page.keyboard.press('s');
  const saved = page.getByText(/Snapshot saved as .*, and its text copied/);
  await saved.waitFor();
  expect(await inMain(({ clipboard }) => clipboard.readText())).toMatch(/^JCMT conditions/);
  await goTo(page, 'Night log');
  await page.getByRole('textbox', { name: 'Note' }).fill('Pointing checked. Thin cloud to the east.');
  await button('Add note').click();
  await page.getByRole('list', { name: 'Notes and snapshots' }).getByText('Thin cloud').waitFor();
  await page.getByRole('region', { name: 'Night report' }).getByText('Thin cloud').first().waitFor();
  await saved.waitFor({ state: 'hidden' });
  await picture('night-log');
});
