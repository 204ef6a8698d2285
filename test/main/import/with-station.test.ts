import { expect, test } from 'vitest';
import { cli } from '../../support/cli';
import { logFile, scratchArchive } from '../../support/logs';
import { startStation } from '../../support/station';
import { archiveWith, at, setupWith } from '../night-log/fixtures';

const log = (heading) => `time_utc,${heading}\n2026-03-01T06:00,2\n2026-03-01T07:00,2\n2026-03-01T08:00,2\n`;
const OWN_FACTOR = { monitor: { arcsecPerDegree: 0.9 } };
function setupAt(reader, time) {
  const setups = reader.setups({ fromMs: at('05:00'), toMs: at('09:00') }, setupWith());
  return setups.forSeeing(at(time), setups.importOf('imported', at(time)));
}

test('imported seeing keeps its own inputs, but takes the station’s bands while that was running', async () => {
  const { location, reader, importText } = scratchArchive();
  const own = setupWith({ bands: [{ wavelengthMm: 2, nefdJy: 1, fluxJy: 1 }] });
  archiveWith([{ setup: own, timeMs: at('01:00') }, { runFromMs: at('01:00') }, { runToMs: at('06:45') }], location);
  await importText(log('phaseRmsDeg'), {}, OWN_FACTOR);
  expect(setupAt(reader, '06:30')).toMatchObject({ bands: own.bands, conversion: { arcsecPerDegree: 0.9 } });
  expect(setupAt(reader, '07:30')).toMatchObject({ bands: setupWith().bands, conversion: { arcsecPerDegree: 0.9 } });
});

test('a weather log of the same night does not lend its conversion to the seeing', async () => {
  const { reader, importText } = scratchArchive();
  await importText(log('humidityPct'));
  await importText(log('phaseRmsDeg'), {}, OWN_FACTOR);
  expect(setupAt(reader, '06:30').conversion.arcsecPerDegree).toBe(0.9);
});

test('screens learn of an import and an undo made on the command line', () => {
  const { station, clock, dataDir } = startStation();
  const revisionAfter = (...args) => {
    if (args.length > 0) expect(cli('import', ...args, '--data', dataDir).status).toBe(0);
    clock.advance(6000);
    return station.state().revisions.archive;
  };
  const first = revisionAfter();
  const later = [revisionAfter(logFile(log('tau225'))), revisionAfter(), revisionAfter('--undo', '1')];
  expect(later.map((revision) => revision - first)).toEqual([1, 1, 2]);
});
