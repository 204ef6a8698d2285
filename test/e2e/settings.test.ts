import { join } from 'node:path';
import { expect, test } from 'vitest';
import { goTo, openDesktop, profile } from '../support/console';
import { freePort } from '../support/ports';
import { readFileSync } from 'node:fs';

test('typing in Settings outlives another screen’s changes, and a clash is shown', async () => {
  const port = await freePort();
  const { page, dataDir } = await openDesktop(profile({ target: 'CRL 618' }), '--port', String(port));
  const headers = { Authorization: `Bearer ${readFileSync(join(dataDir, 'token'), 'utf8')}` };
  const elsewhere = (name, input) =>
    fetch(`http://127.0.0.1:${port}/api/command/${name}`, { method: 'POST', headers, body: JSON.stringify(input) });
  const saved = () => JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8'));
  const save = page.getByRole('button', { name: 'Save', exact: true });

  await goTo(page, 'Settings', 'Telescope');
  const band = page.getByRole('group', { name: 'Band 2' });
  await band.getByRole('textbox', { name: 'NEFD' }).fill('0.9');
  await band.getByRole('textbox', { name: 'Measured beam' }).fill('7.');
  await elsewhere('selectTarget', { name: 'HL Tau' });
  await page.getByRole('button', { name: 'Target HL Tau' }).waitFor();
  await page.keyboard.type('5');
  await elsewhere('changeBand', { name: '0.45 mm', nefdJy: 0.8, fluxJy: 14 });
  await page.getByText('bands[0.45 mm].nefdJy from 0.8 to 0.9').waitFor();
  await page.getByRole('button', { name: 'Target HL Tau (typed flux)' }).waitFor();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, 'settings-clash.png') });
  await save.click();
  await expect.poll(() => saved().bands[1]).toMatchObject({ beamArcsec: 7.5, nefdJy: 0.9, fluxJy: 14 });
  await expect.poll(() => save.isDisabled()).toBe(true);

  await goTo(page, 'Settings', 'Targets');
  await page.getByRole('textbox', { name: 'Name' }).nth(3).fill('HL Tauri ');
  await save.click();
  await page.getByRole('button', { name: 'Target HL Tauri (typed flux)' }).waitFor();
  await expect.poll(() => page.getByRole('textbox', { name: 'Name' }).nth(3).inputValue()).toBe('HL Tauri');
  await page.getByRole('textbox', { name: 'Name' }).first().fill('Westbrook');
  await elsewhere('selectTarget', { name: 'Arp 220' });
  await page.getByRole('button', { name: 'Target Arp 220' }).waitFor();
  await save.click();
  await expect.poll(saved).toMatchObject({ target: 'Arp 220', targets: [{ name: 'Westbrook' }, {}, {}, {}, {}, {}] });
});
