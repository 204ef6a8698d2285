import type { ImportSummary } from '../../app/import/summary';
import { rebuildBins } from '../archive/bins';
import type { ArchiveLocation } from '../archive/location';
import { changeImports, listImports, stretchesOf } from './imports-file';

/** Removes an import's readings. Where a later import had the same times, that one's readings take their place. */
export async function undoImport(location: ArchiveLocation, id: number): Promise<ImportSummary> {
  const summary = listImports(location).find((known) => known.id === id);
  if (!summary) throw new Error(`There is no import ${id} in this archive.`);
  await changeImports(location, (db, commit) => {
    db.prepare('DELETE FROM imports WHERE id = ?').run(id);
    db.prepare('DELETE FROM standby WHERE import_id = ?').run(id);
    for (const stretch of stretchesOf(db, { fromMs: summary.firstMs, toMs: summary.lastMs })) {
      const within = `time_ms BETWEEN ${stretch.fromMs} AND ${stretch.toMs}`;
      db.exec(`DELETE FROM readings WHERE ${within} AND import_id = ${summary.id};
        INSERT OR IGNORE INTO readings SELECT * FROM standby WHERE ${within} ORDER BY time_ms, quantity, import_id;
        DELETE FROM standby WHERE ${within} AND import_id =
          (SELECT import_id FROM readings WHERE time_ms = standby.time_ms AND quantity = standby.quantity)`);
      rebuildBins(db, stretch);
    }
    commit();
  });
  return summary;
}
