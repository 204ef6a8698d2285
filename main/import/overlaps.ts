import type { Span } from '../../app/common/clock';
import { utDateTime } from '../../app/common/format';
import type { ImportSummary } from '../../app/import/summary';
import { QUANTITIES, QUANTITY_NAMES } from '../../app/quantities/table';
import { nounOf } from '../../app/quantities/values';
import type { Database } from '../archive/connection';

const MAX_NAMED = 3;

/** Names the other imports whose readings of a quantity lie among those that import `id` stored over `span`. */
export function overlapNotes(db: Database, id: number, span: Span): string[] {
  const others = db
    .prepare(
      `SELECT id, summary, max(from_ms, :fromMs) AS fromMs, min(to_ms, :toMs) AS toMs FROM imports
       WHERE id <> :id AND from_ms <= :toMs AND to_ms >= :fromMs ORDER BY id`,
    )
    .all({ id, ...span }) as (Span & { id: number; summary: string })[];
  const shared = db.prepare(
    `SELECT quantity FROM readings WHERE time_ms BETWEEN ? AND ? AND import_id IN (?, ?)
     GROUP BY quantity HAVING min(import_id) < max(import_id)`,
  );
  const notes = others.flatMap(({ id: otherId, summary, fromMs, toMs }) => {
    const ids = (shared.all(fromMs, toMs, id, otherId) as { quantity: number }[]).map(({ quantity }) => quantity);
    const nouns = QUANTITY_NAMES.filter((quantity) => ids.includes(QUANTITIES[quantity].id)).map(nounOf);
    if (nouns.length === 0) return [];
    const { file } = JSON.parse(summary) as ImportSummary;
    return (
      `Import ${otherId} (${file}) also has ${nouns.join(', ')} from ${utDateTime(fromMs)} to ${utDateTime(toMs)} UT, ` +
      `so charts and statistics mix the rows of both. To keep only one, undo the other (--undo ${otherId} or --undo ${id}).`
    );
  });
  const more = notes.length - MAX_NAMED;
  return more > 1 ? [...notes.slice(0, MAX_NAMED), `The same holds for ${more} more imports.`] : notes;
}
