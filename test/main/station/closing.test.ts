import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startStation } from '../../support/station';

test('a part that never finishes closing holds the station up for 3 s, and no longer', async () => {
  const { station, clock, dataDir } = startStation();
  station.onClose(() => new Promise(() => {}));
  const closed = station.close();
  clock.advance(3000);
  await closed;
  expect(readFileSync(join(dataDir, 'logs/station.log'), 'utf8')).toMatch(
    /Monitoring stopped[^]*did not close in time/,
  );
  expect(existsSync(join(dataDir, 'simulated.sqlite-wal'))).toBe(false);
});
