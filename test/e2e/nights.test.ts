import { expect, test } from 'vitest';
import { HOUR_MS } from '../../app/common/clock';
import { utDateTime } from '../../app/common/format';
import { siteArchive } from '../../main/archive/location';
import { archiveWith, at, series, setupWith } from '../main/night-log/fixtures';
import { goTo, openBrowser, profile, startServe } from '../support/console';
import { freePort } from '../support/ports';
import { reportOf } from '../support/reports';

const site = { name: 'Veleta', latitudeDeg: 37.07, longitudeDeg: -3.39, heightM: 2850, zone: 'Europe/Madrid' };
const BY_SUN = { site, night: { hours: null } };
const BY_HOURS = { site, night: { hours: { from: '18:00', to: '06:00' } } };
/** Today's hours would give this date to the night after. */
const DATE = '2026-03-09';
const on = (day, time) => at(time, `2026-03-${day}`);

async function middleInHistory(page) {
  const heading = await page.getByRole('region', { name: 'History charts' }).getByRole('heading').innerText();
  const [fromMs, toMs] = heading.match(/[\d-]+ [\d:]+/g).map((time) => Date.parse(`${time}Z`));
  return (fromMs + toMs) / 2;
}

test('after the hours are changed, every view and a shared screen mean the report’s night by its date', async () => {
  const port = await freePort();
  const where = profile({ ...BY_HOURS, sharing: { enabled: true, address: '127.0.0.1', port } });
  archiveWith(
    [
      { setup: setupWith(BY_SUN), timeMs: on('08', '12:00') },
      ...series('sigmaArcsec', on('08', '12:00'), on('10', '06:00'), 60, 1),
      { event: { kind: 'note', text: 'Dome open', timeMs: on('08', '22:00') } },
      { setup: setupWith(BY_HOURS), timeMs: on('09', '23:00') },
    ],
    siteArchive(where.dataDir),
  );
  const { fromMs, toMs, notes } = await reportOf(where.dataDir, DATE);
  expect([utDateTime(fromMs).slice(0, 13), notes.length]).toEqual(['2026-03-08 18', 1]);

  const { page } = await openBrowser((await startServe(where)).url);
  await goTo(page, 'Night log');
  await expect.poll(() => page.getByLabel('Night, by its UT date').inputValue()).not.toBe('');
  await page.getByLabel('Night, by its UT date').fill(DATE);
  await page.getByRole('list', { name: 'Notes and snapshots' }).getByText('Dome open').waitFor();

  await goTo(page, 'Replay');
  await page.getByRole('slider', { name: 'Replay time' }).waitFor();
  await page.getByLabel('Night of').fill(DATE);
  await expect.poll(() => page.getByRole('slider', { name: 'Replay time' }).getAttribute('min')).toBe(String(fromMs));

  const shared = await openBrowser(`http://127.0.0.1:${port}`);
  for (const screen of [page, shared.page]) {
    await goTo(screen, 'History');
    await expect.poll(() => screen.getByLabel('Night of').inputValue()).not.toBe('');
    await screen.getByLabel('Night of').fill(DATE);
    await expect
      .poll(async () => Math.abs((await middleInHistory(screen)) - (fromMs + toMs) / 2))
      .toBeLessThan(HOUR_MS / 30);
    expect(await screen.getByLabel('Night of').inputValue()).toBe(DATE);
  }
});

test('Live’s Night range shows the night that the Night log has', async () => {
  const { url, command } = await startServe(profile(BY_HOURS));
  const { page } = await openBrowser(url);
  await page.getByRole('region', { name: 'Charts' }).getByRole('img').first().waitFor();
  const asked = page.waitForRequest(
    (request) => request.url().endsWith('/history') && request.postDataJSON().span.fromMs % HOUR_MS === 0,
  );
  await page.getByRole('region', { name: 'Charts' }).getByText('Night', { exact: true }).click();
  expect((await asked).postDataJSON().span).toEqual((await command('nightLog')).result.bounds);
});
