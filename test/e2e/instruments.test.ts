import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PREVIEW_LEASE_MS } from '../../app/instruments/preview';
import { answerOf, modbusFrame } from '../main/instruments/drivers/samples';
import { pty, stream } from '../main/instruments/rig';
import { goTo, openDesktop, seriousViolations } from '../support/console';

test('both instruments are set up from an empty profile, through the screen alone', async () => {
  const [monitor, sensor] = await Promise.all([pty(), pty()]);
  stream(monitor, '2026-03-01 10:00:00,60,4.0\r\n', 200);
  sensor.onData((request) => sensor.write(answerOf('vaisala-wxt', request)));
  const { page, dataDir } = await openDesktop();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const port = page.getByRole('textbox', { name: 'Port', exact: true });
  const preview = page.getByRole('region', { name: 'What the port sends' });
  const shown = (region, text) => region.getByText(text).first().waitFor();
  const health = (name) => page.getByRole('table', { name: `Health of the ${name}` });

  await button('Set up real instruments').click();
  await button('Set up phase monitor').click();
  await port.fill(`${monitor.path}-mistyped`);
  await port.press('Enter');
  await shown(preview, 'The port is not there');
  await port.fill(monitor.path);
  await shown(preview, 'Nothing is opened until you do');
  await button('Preview').click();
  await shown(preview, 'Rejected. It holds several numbers');
  await button('Save').click();
  await shown(page, 'Not saved: these settings have read nothing. It holds several numbers');
  await page.getByRole('group', { name: 'Sample line' }).getByRole('button', { name: '4.0' }).click();
  await page.getByRole('combobox', { name: 'Unit' }).selectOption('deg');
  await shown(preview, 'Phase rms 4°');
  expect(await seriousViolations(page)).toEqual([]);
  // A page that stalls, as a hidden one does, loses its preview. That is no fault of the settings.
  await page.evaluate((stallMs) => {
    for (const endMs = Date.now() + stallMs; Date.now() < endMs;);
  }, PREVIEW_LEASE_MS + 1500);
  await shown(page, 'The preview has ended');
  await button('Save').click();
  await shown(health('phase monitor'), 'live');

  await button('Set up humidity sensor').click();
  await port.fill(sensor.path);
  await button('Detect').click();
  await shown(page, 'Detected: Vaisala WXT');
  await shown(preview, 'Humidity 12 %');
  await button('Save').click();
  await shown(health('humidity sensor'), '12 %');
  expect(await seriousViolations(page)).toEqual([]);
  expect(JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8')).instruments).toMatchObject({
    phase: { driver: 'text', port: monitor.path, quantity: 'phaseRmsDeg', column: 3, columnCount: 3 },
    humidity: { driver: 'vaisala-wxt', port: sensor.path },
  });

  // Leaving in the middle of a change gives the port back to the station.
  await button('Change phase monitor').click();
  await page.getByRole('textbox', { name: 'Baud rate' }).fill('4800');
  await button('Preview').click();
  await shown(preview, 'The station takes no readings from this port');
  await goTo(page, 'Live');
  await expect.poll(() => page.getByRole('main').innerText()).toMatch(/94\.2[\s\S]*74\.3/);
  expect(await page.getByText('SIMULATED').count()).toBe(0);
});

test('Detect offers the likely number on a line, and both orders of a Modbus probe’s registers', async () => {
  const [monitor, probe] = await Promise.all([pty(), pty()]);
  stream(monitor, '2026-03-01 10:00:00 rms=4.70 deg n=60\r\n', 200);
  const request = modbusFrame(1, 3, 0, 0, 0, 2);
  probe.onData((bytes) => bytes.includes(request) && probe.write(modbusFrame(1, 3, 4, 0, 30, 3, 0xb6)));
  const { page, dataDir } = await openDesktop();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const detect = async (name, { path }) => {
    await button(`Set up ${name}`).click();
    await page.getByRole('textbox', { name: 'Port', exact: true }).fill(path);
    await button('Detect').click();
  };
  const save = async (name) => {
    await button('Save').click();
    await page
      .getByRole('table', { name: `Health of the ${name}` })
      .getByText('live')
      .first()
      .waitFor();
  };

  await button('Set up real instruments').click();
  await detect('phase monitor', monitor);
  await page.getByText('“rms” looks like the number to read').waitFor();
  await save('phase monitor');

  await detect('humidity sensor', probe);
  await page.getByRole('radio', { name: /Humidity first.*Humidity 3 %/ }).waitFor();
  expect(await page.getByRole('radio', { name: /Temperature 3 °C · Humidity 95 %/ }).isChecked()).toBe(true);
  expect(await seriousViolations(page)).toEqual([]);
  await save('humidity sensor');
  expect(JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8')).instruments).toMatchObject({
    phase: { label: 'rms' },
    humidity: { map: 'temperature-first' },
  });
});
