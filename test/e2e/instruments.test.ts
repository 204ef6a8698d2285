import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answerOf } from '../main/instruments/drivers/bench';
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
  await page.getByRole('group', { name: 'Sample line' }).getByRole('button', { name: '4.0' }).click();
  await page.getByRole('combobox', { name: 'Unit' }).selectOption('deg');
  await shown(preview, 'Phase rms 4°');
  expect(await seriousViolations(page)).toEqual([]);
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
