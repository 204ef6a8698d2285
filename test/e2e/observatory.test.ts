import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { goTo, openDesktop, seriousViolations } from '../support/console';
import { startRedis } from '../support/servers';

const RMS = 'DSM:phasemon:PHASEMON_DATA_X:RMS_PHASE_V10_V12_D';
const [SOURCE, ELEVATION] = ['RM:acc1:RM_SOURCE_C34', 'RM:acc1:RM_ACTUAL_EL_DEG_F'];

test('SMA-X is set up through the screen, which then follows it, and tells of each way that it fails', async () => {
  const redis = await startRedis('hunter2');
  const site = { rmsDeg: 0.5, source: 'crl618', isWriting: true };
  const write = () =>
    site.isWriting &&
    redis.write({ [RMS]: `9 ${site.rmsDeg + Math.random() / 1000} 9`, [SOURCE]: site.source, [ELEVATION]: '41.2' });
  const writer = setInterval(write, 700);
  onTestFinished(() => clearInterval(writer));
  const { page, resize } = await openDesktop();
  await resize(1280, 720);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const shown = (region, text) => region.getByText(text).first().waitFor();
  const [header, preview] = [page.locator('header').first(), page.getByRole('region', { name: 'What the port sends' })];
  const look = (name) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, name) });

  async function setUp(name, keys, read) {
    await button(`Set up ${name}`).click();
    await page.getByRole('textbox', { name: 'Port', exact: true }).fill(redis.url.replace('//', '//:hunter2@'));
    for (const [index, key] of keys.entries()) {
      if (index > 0) await button('Add a value').click();
      await page.getByRole('textbox', { name: 'Key' }).nth(index).fill(key);
    }
    await page.getByText('Polling, address and timeouts').click();
    await page.getByLabel('Stale after').fill('6');
    await page.keyboard.press('Tab');
    await button('Preview').click();
    await shown(preview, read);
    await look(`smax-${name}.png`);
    await button('Save').click();
    await shown(page.getByRole('table', { name: `Health of the ${name}` }), 'live');
  }

  await button('Set up real instruments').click();
  await setUp('phase monitor', [`${RMS}[1]`], /Phase rms 0.5/);
  await goTo(page, 'Settings', 'Instruments');
  await setUp('telescope', [SOURCE, ELEVATION], 'Target crl618');
  expect(await page.locator('body').innerText()).not.toContain('hunter2');
  await look('smax-cards.png');

  await goTo(page, 'Live');
  const band = page.getByRole('region', { name: '0.45 mm' });
  await shown(header, 'CRL 618');
  await shown(header, 'el 41°');
  await shown(band, /^9\d/);
  Object.assign(site, { rmsDeg: 9, source: 'NEW SOURCE' });
  await shown(header, 'NEW SOURCE');
  await shown(band, /^3\d/);
  await look('smax-live.png');

  site.isWriting = false;
  for (const words of ['phase stale', 'telescope stale', 'uncertain']) await shown(header, words);
  await look('smax-stale.png');
  expect(await seriousViolations(page)).toEqual([]);
  await redis.kill();
  for (const words of ['phase disconnected', 'telescope disconnected']) await shown(header, words);
  await redis.start();
  for (const words of ['phase stale', 'telescope stale']) await shown(header, words);
  Object.assign(site, { source: 'Uranus', isWriting: true });
  for (const words of ['phase live', 'Uranus']) await shown(header, words);
  await header.getByText('uncertain').waitFor({ state: 'detached' });

  await page.getByTitle('Switch target (T)').click();
  await page.getByRole('combobox', { name: 'Target' }).fill('CRL 618');
  await page.keyboard.press('Enter');
  await shown(header, 'override');
  await look('smax-override.png');
  await button('Follow telescope (Uranus)').click();
  await shown(page.getByTitle('Switch target (T)'), 'Uranus');
}, 240_000);
