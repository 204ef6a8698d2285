// Fills an archive as a station would have: both instruments at 1 Hz, with alarms, target changes and reports.
import { mkdirSync } from 'node:fs';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { utDate } from '../../app/common/format';
import { QUANTITIES } from '../../app/quantities/table';
import { parseSettings } from '../../app/settings/settings';
import { setupOf } from '../../app/settings/setup';
import { rebuildBins } from '../../main/archive/bins';
import { Database } from '../../main/archive/connection';
import { openForWriting, transaction } from '../../main/archive/database';
import { liveFile, siteArchive } from '../../main/archive/location';
import { MIGRATIONS } from '../../main/archive/schema';
import { Store } from '../../main/archive/store';

const READINGS = `WITH RECURSIVE
  seconds(t) AS (SELECT :fromMs UNION ALL SELECT t + 1000 FROM seconds WHERE t + 1000 < :toMs),
  kinds(id, base, swing) AS (VALUES (${QUANTITIES.sigmaArcsec.id}, 0.6, 0.3), (${QUANTITIES.phaseRmsDeg.id}, 1.2, 0.6),
    (${QUANTITIES.humidityPct.id}, 25, 10), (${QUANTITIES.temperatureC.id}, 2, 4))
  INSERT INTO readings SELECT t, id, base + swing * (sin(t / 13750987.0) + 0.2 * sin(t / 7e5) + 0.1 * sin(t / 700.0)), 180, NULL, NULL
  FROM seconds CROSS JOIN kinds`;

function* happenings(fromMs, toMs) {
  const setup = setupOf(parseSettings({}));
  for (let timeMs = fromMs; timeMs < toMs; timeMs += HOUR_MS) {
    yield { setup, timeMs };
    yield { event: { kind: 'target', text: 'Target CRL 618', timeMs } };
    for (const transition of ['raised', 'acknowledged', 'cleared']) {
      const alarm = { id: 'seeing', severity: 'warning', title: 'Poor seeing', text: 'Seeing 3.10″.', values: {} };
      yield { event: { kind: 'alarm', transition, ...alarm, timeMs: timeMs + HOUR_MS / 2 } };
    }
  }
  for (let timeMs = fromMs - DAY_MS; timeMs < toMs + DAY_MS; timeMs += DAY_MS) {
    yield { event: { kind: 'report', night: utDate(timeMs), text: 'Night report written', timeMs: toMs } };
  }
}

/** Brings the archive nearly up to the present, starting `days` ago if it is empty. */
export function seed(dataDir, days) {
  const location = siteArchive(dataDir);
  const db = openForWriting(liveFile(location), 1000);
  // Short of the present, or the step from stored to live humidity would raise an alarm.
  const nowMs = Math.floor(Date.now() / 1000) * 1000 - 10 * MINUTE_MS;
  const startMs = db.scalar('SELECT max(time_ms) + 1000 FROM readings') ?? nowMs - days * DAY_MS;
  for (let fromMs = startMs; fromMs < nowMs;) {
    const span = { fromMs, toMs: Math.min((Math.floor(fromMs / DAY_MS) + 1) * DAY_MS, nowMs) };
    transaction(db, () => {
      db.prepare(READINGS).run(span);
      rebuildBins(db, span);
    });
    fromMs = span.toMs;
  }
  db.close();
  const store = new Store(location);
  store.write(happenings(startMs, nowMs));
  store.close();
}

/** Returns the new file. */
export function copyAsFormat1(fromDir, toDir) {
  mkdirSync(toDir, { recursive: true });
  const file = liveFile(siteArchive(toDir));
  const db = new Database(file);
  db.exec(`PRAGMA journal_mode = OFF; ${MIGRATIONS[0]}; PRAGMA user_version = 1`);
  db.prepare('ATTACH ? AS later').run(liveFile(siteArchive(fromDir)));
  for (const table of ['readings', 'bins', 'events', 'setups']) {
    const columns = db.scalar(`SELECT group_concat(name) FROM pragma_table_info('${table}', 'main')`);
    db.exec(`INSERT INTO main.${table} SELECT ${columns} FROM later.${table}`);
  }
  db.exec('DETACH later; PRAGMA journal_mode = WAL');
  db.close();
  return file;
}
