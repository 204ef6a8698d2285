import { expect, test } from 'vitest';
import { openBrowser, profile, startServe } from '../support/console';
import { bothConnected, twoInstruments } from '../support/wired';

const shownSignal = (page) => page.getByRole('meter').last().getAttribute('aria-valuenow');
const acknowledge = (page) =>
  page
    .getByRole('button', { name: /^Acknowledge/ })
    .first()
    .click();

async function alarmedConsole() {
  const { phase, instruments } = await twoInstruments();
  const station = await startServe(profile({ instruments, alarms: { onDelayS: 0 } }));
  await bothConnected(station.dataDir);
  phase.write('\n4.0\n');
  return { ...station, ...(await openBrowser(station.url)), phase };
}

test('eight tabs of one browser are all live and can command, also once the first is closed', async () => {
  const { page, url, state, phase } = await alarmedConsole();
  const tabs = await Promise.all(Array.from({ length: 7 }, () => page.context().newPage()));
  for (const tab of tabs) await tab.goto(url);
  for (const tab of [page, ...tabs]) await expect.poll(() => shownSignal(tab)).toBe('74.3');
  await page.close();
  await acknowledge(tabs[6]);
  await expect.poll(async () => (await state()).alarms.some(({ acknowledged }) => acknowledged)).toBe(true);
  phase.write('3.0\n');
  for (const tab of tabs) await expect.poll(async () => Number(await shownSignal(tab))).toBeGreaterThan(75);
});

test('with no shared workers a tab still works, and tells of a command with no answer and of having slept', async () => {
  const { page } = await alarmedConsole();
  await page.addInitScript(() => delete window.SharedWorker);
  await page.reload();
  await expect.poll(() => shownSignal(page)).toBe('74.3');
  await page.route('**/api/command/acknowledge', () => {});
  await acknowledge(page);
  await page.getByText('nothing came back in 5 s').waitFor();
  await page.evaluate(() => document.dispatchEvent(new Event('resume')));
  await page.getByText('The browser put this tab to sleep').waitFor();
});
