import { expect, test } from 'vitest';
import { scratchArchive } from '../../support/logs';

async function imported(headings, cells, options?) {
  const archive = scratchArchive();
  const { notes } = await archive.importText(`time,${headings}\n2024-01-31T10:00Z,${cells}\n`, options);
  return { notes, values: Object.fromEntries(archive.readings().map(({ quantity, value }) => [quantity, value])) };
}

test.each([
  ['Relative Humidity (%)', 18, { humidityPct: 18 }],
  ['RH%', 0, { humidityPct: 0 }],
  ['AirTF_Avg', 50, { temperatureC: 10 }],
  ['Temp [K]', 273.15, { temperatureC: 0 }],
  ['Temp (¡ãF)', 32, { temperatureC: 0 }],
  ['Pressure in Hg', 30, { pressureHpa: expect.closeTo(1015.9, 1) }],
  ['BP_kPa', 62, { pressureHpa: 620 }],
  ['pressure', 999.9, { pressureHpa: 999.9 }],
  ['tau_225', 0.08, { tau225: 0.08 }],
  ['phaseRmsDeg', 4, { phaseRmsDeg: 4, sigmaArcsec: 2 }],
  ['rms (°)', 4, { phaseRmsDeg: 4, sigmaArcsec: 2 }],
  ['path_rms_mm', 0.281, { pathRmsUm: 281, sigmaArcsec: expect.closeTo(2, 3) }],
  ['seeing (arcsec)', 4, { sigmaArcsec: 4 }],
  ['sigma_arcsec,phase_rms_deg', '3,4', { sigmaArcsec: 3, phaseRmsDeg: 4 }],
  ['RH_Max,RH_Avg,PanelTemp_C,TauERR,tau183', '1,2,3,4,5', { humidityPct: 2 }],
])('%s is recognised', async (headings, cells, values) => {
  expect((await imported(headings, cells)).values).toEqual(values);
});

test.each([
  ['RH,Humidity', '18,19', {}, /Humidity.*column 2 \(RH\) or column 3 \(Humidity\).*--column/],
  ['RH', 0.18, {}, /may be a fraction.*--unit/],
  ['Temp', 68, {}, /do not look like °C/],
  ['Pressure', 29.9, {}, /do not look like hPa/],
  ['Humidity (g/m3)', 4, {}, /unit "g\/m3"/],
  ['rms', 4, {}, /No heading names a known quantity/],
  ['sky_rms_um', 356, { columns: { sigmaArcsec: '2' } }, /unit "um".*does not fit/],
  ['RH', 18, { columns: { humidityPct: '1' } }, /already in use/],
])('%s with %s is asked about', async (headings, cells, options, message) => {
  await expect(imported(headings, cells, options)).rejects.toThrow(message);
});

test('a unit that had to be assumed is stated', async () => {
  expect((await imported('Temp', 4)).notes).toEqual(['No unit is given for column 2 (Temp): it is taken to be °C.']);
});

test('the user’s choices win over detection, and the rest is still detected', async () => {
  const options = { columns: { phaseRmsDeg: 'x', temperatureC: 'none' }, units: { humidityPct: 'fraction' } };
  const { values } = await imported('x,sigma,Temp,RH', '4,9,3,0.25', options);
  expect(values).toEqual({ phaseRmsDeg: 4, sigmaArcsec: 2, humidityPct: 25 });
});
