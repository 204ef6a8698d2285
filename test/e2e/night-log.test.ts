import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { siteArchive } from '../../main/archive/location';
import { archiveWith, at, HOURS, series, setupWith } from '../main/night-log/fixtures';
import { goTo, openBrowser, openDesktop, profile, seriousViolations, setTheme, startServe } from '../support/console';
import { needsPrograms } from '../support/needs';

const PNG_WIDTH_OFFSET = 16;
const SCRIPT = '<script>alert(1)</script>';
const button = (within, name) => within.getByRole('button', { name, exact: true });
const entriesOf = (page) => page.getByRole('list', { name: 'Notes and snapshots' }).getByRole('listitem');

/** A site that measured 2″ through one past night, and has no instrument now. */
function siteWithANight() {
  const site = profile(HOURS);
  const slew = { setup: setupWith({ target: 'Arp 220' }), timeMs: at('12:00') };
  const night = series('sigmaArcsec', at('06:00'), at('14:00'), 60, 2);
  archiveWith([{ setup: setupWith(), timeMs: at('05:00') }, slew, ...night], siteArchive(site.dataDir));
  return site;
}

test('on the desktop: a missed report, a blind snapshot by key, a timed note and a PDF', async () => {
  needsPrograms('xclip');
  const { page, dataDir, inMain } = await openDesktop(siteWithANight());
  await page.keyboard.press('s');
  await page.getByText(/Snapshot saved as .*, and its text copied/).waitFor();
  expect(await inMain(({ clipboard }) => clipboard.readText())).toMatch(/^JCMT conditions[^]*\nBLIND/);

  await goTo(page, 'Night log');
  await button(entriesOf(page), 'Copy image').click();
  await page.getByText('Image copied').waitFor();
  // Pasted by another program, since no one call reads an image in both the shipped Electron and the test runtime.
  const png = execFileSync('xclip', ['-selection', 'clipboard', '-target', 'image/png', '-out'], {
    maxBuffer: 1 << 26,
  });
  expect(png.readUInt32BE(PNG_WIDTH_OFFSET)).toBe(1650);

  await page.getByRole('button', { name: 'Go to the last night with data, 2026-03-01' }).click();
  const report = page.getByRole('region', { name: 'Night report' });
  await report.getByRole('group', { name: '0.45 mm' }).getByText('74.3 %').first().waitFor();
  expect(await report.getByRole('row', { name: /Arp 220/ }).textContent()).toMatch(/12:00 to 16:00[^]*74.3/);
  await page.getByRole('textbox', { name: 'Note' }).fill(SCRIPT);
  await page.getByRole('textbox', { name: 'Time, UT' }).fill('9:30');
  await page.keyboard.press('Enter');
  await expect.poll(() => report.getByRole('group', { name: 'Notes' }).textContent()).toContain(`09:30 ${SCRIPT}`);
  expect(await seriousViolations(page)).toEqual([]);

  await inMain(({ session }, dir) => {
    session.defaultSession.once('will-download', (_, item) => item.setSavePath(`${dir}/${item.getFilename()}`));
  }, dataDir);
  await button(page, 'PDF').click();
  for (const pdf of [join(dataDir, 'night_2026-03-01.pdf'), join(dataDir, 'reports', 'night_2026-03-01.pdf')]) {
    await expect.poll(() => existsSync(pdf) && readFileSync(pdf, 'latin1')).toMatch(/^%PDF[^]*%%EOF/);
  }
});

test('in a browser: a simulated snapshot with a note, its picture, a download and the settings', async () => {
  const { url, dataDir } = await startServe();
  const { page } = await openBrowser(url);
  await goTo(page, 'Night log');
  await page.getByRole('textbox', { name: 'Note' }).fill('α Ori');
  await button(page, 'Snapshot now, with this note').click();
  await page.getByText(/and its text copied/).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^SIMULATED[^]*\nNote: alpha Ori\n/);
  expect(readdirSync(join(dataDir, 'snapshots'))).toEqual(['simulated']);

  await setTheme(page, 'red');
  await button(entriesOf(page), 'View').click();
  const picture = page.getByRole('dialog').getByRole('img', { name: /α Ori/ });
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBe(1650);
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, 'Close').click();

  await button(page, 'Previous night').click();
  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'HTML').click()]);
  expect(saved.suggestedFilename()).toMatch(/^SIMULATED_night_\d{4}-\d\d-\d\d\.html$/);
  expect(readFileSync(await saved.path(), 'utf8')).toContain('<title>SIMULATED JCMT night report');
  expect(await button(page, 'PDF').count()).toBe(0);

  await goTo(page, 'Settings', 'Night log');
  await page.getByRole('combobox', { name: 'A night runs' }).selectOption({ label: 'between set hours' });
  await page.getByRole('textbox', { name: 'From, site time' }).fill('19:30');
  await page.getByRole('checkbox', { name: /when an alarm rises/ }).check();
  await page.getByText(/05:30 to 16:00 UT \(10 h 30 min\)/).waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, 'Save').click();
  await page.getByText('Settings applied').waitFor();
  expect(JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8'))).toMatchObject({
    night: { hours: { from: '19:30', to: '06:00' } },
    snapshots: { onAlarm: true },
  });
});
