import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { openDesktop, profile } from '../support/console';
import { scratchDir } from '../support/scratch';

const source = (name, fluxJy, more = {}) => ({
  name,
  fluxes: [0.85, 0.45].map((wavelengthMm) => ({ wavelengthMm, fluxJy })),
  ...more,
});

test('each doubt is on the strip and the cards, in the picker and in the small view', async () => {
  const dir = scratchDir();
  const near = (value) => (value * (1 + Math.random() / 50)).toFixed(5);
  const lines = { phase: () => near(0.5), opacity: () => near(0.05), telescope: () => 'target=Faint elevationDeg=40' };
  const roles = Object.keys(lines);
  for (const role of roles) writeFileSync(join(dir, role), '');
  const writer = setInterval(() => roles.forEach((role) => appendFileSync(join(dir, role), `${lines[role]()}\n`)), 400);
  onTestFinished(() => clearInterval(writer));
  const instrument = (role) => ({ driver: 'text', port: pathToFileURL(join(dir, role)).href, staleAfterS: 4 });
  const { page, resize } = await openDesktop(
    profile({
      instruments: Object.fromEntries(roles.map((role) => [role, instrument(role)])),
      bands: [{ wavelengthMm: 0.85 }, { wavelengthMm: 0.45, nefdModel: 'scuba2-450' }],
      targets: [source('Faint', 0.05), source('Other', 0.1), source('Southern', 0.1, { raDeg: 10, decDeg: -85 })],
    }),
  );
  await resize(1280, 720);
  const look = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  const card = (name) => page.getByRole('region', { name });
  async function expectOn(name, words) {
    await card(name).getByText(words).first().waitFor();
    await expect.poll(() => page.getByText(words).count()).toBeGreaterThan(1);
    await look(words);
  }
  await page.getByText('No alarms').first().waitFor();

  lines.telescope = () => 'target=Faint elevationDeg=-999';
  await expectOn('0.45 mm', 'Elevation is lost');
  await card('0.85 mm').getByText('System noise dominates').waitFor();

  Object.assign(lines, { telescope: () => 'target=Faint elevationDeg=40', opacity: () => '-999' });
  await card('0.45 mm').getByText('No opacity data').waitFor();
  await look('No opacity data');
  await page.keyboard.press('t');
  await page.getByRole('dialog').getByText('No opacity').first().waitFor();
  await look('picker');
  lines.opacity = () => near(0.05);
  await page.keyboard.type('Other');
  await page.keyboard.press('Enter');
  await expectOn('0.85 mm', 'Target is disputed');

  lines.telescope = () => 'target=Southern';
  await page.getByRole('button', { name: 'Follow telescope' }).click();
  await expectOn('0.85 mm', 'Target has set');
  await page.keyboard.press('c');
  await page.getByRole('button', { name: 'Full view' }).waitFor();
  await page.getByText('Target has set').first().waitFor();
  await look('small');
});
