import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { goTo, openBrowser, openDesktop, profile, seriousViolations, startServe } from '../support/console';
import { sampleLog } from '../support/hints';
import { logFile } from '../support/logs';

const exported = (dataDir) => cli('export', '--data', dataDir).stdout.trim().split('\n').slice(1);

async function choose(page, path) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file…' }).click();
  await (await chooser).setFiles(path);
}

test('a log with no headings is mapped, previewed, imported and undone on the desktop', async () => {
  const { page, dataDir } = await openDesktop(profile({}), '--demo');
  const button = (name) => page.getByRole('main').getByRole('button', { name, exact: true });
  const select = (name, value) => page.getByRole('combobox', { name }).selectOption(value);
  const stored = page.getByRole('table', { name: 'As it will be stored' });
  await goTo(page, 'Import');
  await choose(page, logFile('2024 01 31 00 00 68 4\n2024 01 31 00 01 59 2\n2024 01 31 00 02 NaN 0\n', '<b>old.dat'));

  await page.getByRole('alert').filter({ hasText: 'has no time zone' }).waitFor();
  expect(await button('Import').isDisabled()).toBe(true);
  expect(await seriousViolations(page)).toEqual([]);
  await select('Time zone', 'Pacific/Honolulu');
  await select('Use column 6 as', 'Temperature');
  await page.getByRole('alert').filter({ hasText: 'do not look like °C' }).waitFor();
  await select('Unit of column 6', 'F');
  await select('Use column 7 as', 'Phase rms');
  await page.getByRole('textbox', { name: 'Or a known factor' }).fill('0.75');
  await page.keyboard.press('Enter');
  await stored.getByRole('row', { name: '2024-01-31 10:00:00 UT 4.00° 3.00″ 20.00 °C' }).waitFor();
  expect(await seriousViolations(page)).toEqual([]);

  await button('Import').click();
  await page.getByRole('heading', { name: 'Imported 2 of 3 rows from <b>old.dat' }).waitFor();
  await page.getByText('Skipped 1 row: phase rms is 0 or less').waitFor();
  expect(exported(dataDir).map((row) => row.replace(/,+fresh$/, ''))).toEqual([
    '2024-01-31T10:00:00.000Z,3,,20,,,,4',
    '2024-01-31T10:01:00.000Z,1.5,,15,,,,2',
  ]);
  await expect.poll(() => readdirSync(join(dataDir, '.uploads'))).toEqual([]);

  await button('Undo…').click();
  expect(await seriousViolations(page)).toEqual([]);
  await button('Remove 2 rows').click();
  await page.getByRole('region', { name: 'Imports so far' }).waitFor({ state: 'detached' });
  expect(exported(dataDir)).toEqual([]);
});

test('a log of decimal hours is offered the date in its name, and the outcome says how it was read', async () => {
  const { url } = await startServe(profile({}));
  const { page } = await openBrowser(url);
  const main = page.getByRole('main');
  await goTo(page, 'Import');
  await choose(page, sampleLog('20240305.wvm'));
  await main.getByRole('button', { name: 'Time from column 1 · Decimal hours · 2024-03-05' }).click();
  await main.getByRole('textbox', { name: 'Date of the first row' }).fill('2024-03-06');
  await page.keyboard.press('Enter');
  await main.getByRole('combobox', { name: 'Time zone' }).selectOption('UTC');
  await main.getByRole('combobox', { name: 'Use column 11 as' }).selectOption('tau225');
  await main.getByText('Time: from column 1, as decimal hours, in UTC').waitFor();
  await main.getByRole('button', { name: 'Import', exact: true }).click();
  await main.getByRole('region', { name: 'Choose a log' }).waitFor();
  expect(await main.getByRole('status', { name: 'Outcome' }).innerText()).toContain('is 2024-03-06 05:30:00 UT');
});

test('a dropped log is imported, and shown in History', async () => {
  const { url } = await startServe(profile({}), '--demo');
  const { page } = await openBrowser(url);
  const main = page.getByRole('main');
  await goTo(page, 'Import');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['time_utc,sigma\n2024-01-31T10:00,1.5\n2024-01-31T11:00,2.5\n'], 'dropped.csv'));
    return transfer;
  });
  await main.getByRole('region', { name: 'Choose a log' }).dispatchEvent('drop', { dataTransfer });
  await main.getByRole('button', { name: 'Import', exact: true }).click();
  await main.getByRole('heading', { name: 'Imported 2 of 2 rows from dropped.csv' }).waitFor();
  await main.getByRole('button', { name: 'Show in History' }).click();
  const charts = main.getByRole('region', { name: 'History charts' });
  await charts.getByRole('heading', { name: '2024-01-31 09:59 to 2024-01-31 11:00 UT' }).waitFor();
  expect(await charts.getByText('SIMULATED').count()).toBe(0);
});

test('in a browser, a file that is no table is refused, and a long import is cancelled without a trace', async () => {
  const { url, dataDir } = await startServe(profile({}));
  const { page } = await openBrowser(url);
  const main = page.getByRole('main');
  await goTo(page, 'Import');
  await choose(page, logFile('PK\x03\x04', 'log.xlsx'));
  await main.getByRole('alert').filter({ hasText: 'save or unpack it as CSV' }).waitFor();
  await main.getByRole('button', { name: 'Discard' }).click();

  const rows = Array.from({ length: 800_000 }, (_, row) => `${1_600_000_000 + row * 60},1,2,1\n`);
  await choose(page, logFile(`unix,sigma,rh,tau\n${rows.join('')}`));
  await main.getByRole('button', { name: 'Import', exact: true }).click();
  await main.getByRole('region', { name: 'Importing log.csv' }).getByRole('button', { name: 'Cancel' }).click();
  await main.getByRole('heading', { name: 'Cancelled: nothing was imported' }).waitFor();
  expect(exported(dataDir)).toEqual([]);
});
