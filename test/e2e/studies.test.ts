import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { goTo, openBrowser, openDesktop, seriousViolations, startServe } from '../support/console';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const textOf = (page, name) => () => page.getByRole('region', { name, exact: true }).innerText();

test('an operator types measurements in, removes one, and adopts the factor', async () => {
  const { page, dataDir } = await openDesktop();
  await goTo(page, 'Studies');
  await button(page, 'Typed in').click();
  await expect.poll(textOf(page, 'Result')).toMatch(/Too little data. At least 6/);
  for (let day = 1; day <= 7; day++) {
    await page.getByRole('textbox', { name: 'Jitter' }).fill(String(day === 7 ? 20 : 0.8 * day));
    await page.getByRole('textbox', { name: 'Time' }).fill(`2020-03-0${day} 09:30`);
    await page.getByRole('textbox', { name: 'Monitor’s rms' }).fill(String(day));
    await button(page, 'Add').click();
    await button(page, `Remove 2020-03-0${day} 09:30`).waitFor();
  }
  await expect.poll(textOf(page, 'Result')).toMatch(/1 outlier left out/);
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, 'Remove 2020-03-07 09:30').click();
  await button(page, 'Really remove 2020-03-07 09:30').click();
  await expect.poll(textOf(page, 'Result')).toMatch(/6 measurements\n/);
  await button(page, 'Adopt 0.8″ per degree').click();
  await expect.poll(textOf(page, 'Result')).toMatch(/In force now/);
  expect(JSON.parse(readFileSync(`${dataDir}/settings.json`, 'utf8')).monitor.arcsecPerDegree).toBe(0.8);
});

test('examples are marked on screen and in exports, and a file’s questions can be answered', async () => {
  const { page } = await openBrowser((await startServe()).url);
  const saved = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
    expect(download.suggestedFilename()).toMatch(/^SIMULATED-study-/);
    return readFileSync(await download.path());
  };
  await goTo(page, 'Studies');
  for (const [study, plot] of [
    ['Conversion factor', 'Measured seeing against the monitor'],
    ['Seeing and weather', 'By month'],
    ['Averaging down', 'Overlapping Allan deviation'],
  ]) {
    await button(page, study).click();
    await page.getByRole('img', { name: plot }).waitFor();
    expect(await page.getByRole('main').innerText()).toContain('SIMULATED');
    expect(await page.getByRole('button', { name: /^Adopt/ }).count()).toBe(0);
    expect(await seriousViolations(page)).toEqual([]);
    expect(String(await saved('Save CSV'))).toMatch(/,SIMULATED\n$/);
    const png = await saved('Save PNG');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);
    expect(png.length).toBeGreaterThan(50_000);
  }

  await button(page, 'File').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a file…').click()]);
  await chooser.setFiles({ name: '<b>.csv', mimeType: 'text/csv', buffer: Buffer.from('t,a,b\n0,1,2\n1,3,4\n') });
  await expect.poll(textOf(page, 'Data')).toMatch(/The signal could be column 2 \(a\) or column 3 \(b\)/);
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole('textbox', { name: 'Signal column' }).fill('b');
  await button(page, 'Read again').click();
  await expect.poll(textOf(page, 'Result')).toMatch(/From <b>.csv[^]*At least 200/);
});

test('a study that is taking long is cancelled, and can be run again', async () => {
  const { page } = await openBrowser((await startServe()).url);
  await goTo(page, 'Studies');
  await button(page, 'Seeing and weather').click();
  await page.getByRole('img', { name: 'By month' }).waitFor();
  await button(page, 'Archive').click();
  await page.route('**/studyCorrelation', () => {}, { times: 1 });
  await button(page, 'Run study').click();
  await button(page, 'Cancel').click();
  await page.getByRole('alert').filter({ hasText: 'Cancelled' }).waitFor();
  await button(page, 'Run study').click();
  await page.getByRole('img', { name: 'By month' }).waitFor();
});
