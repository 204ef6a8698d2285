import { setImmediate as nextTurn } from 'node:timers/promises';
import { counted } from '../../app/common/format';
import { quoted } from '../../app/import/question';
import type { ImportSummary } from '../../app/import/summary';
import { columnLabel } from '../../app/import/table-options';
import { Tally } from '../../app/import/tally';
import { nounOf } from '../../app/quantities/values';
import type { Setup } from '../../app/sky/setup';
import { rebuildBins } from '../archive/bins';
import type { Database } from '../archive/connection';
import { openForReading } from '../archive/database';
import { liveFile, type ArchiveLocation } from '../archive/location';
import type { JobControl } from '../jobs/job';
import { changeImports, stretchesOf } from './imports-file';
import { LogReader } from './log-reader';
import { overlapNotes } from './overlaps';
import { Plan, type LogFile } from './plan';
import { repeatQuestion } from './time-check';
import { understandingOf } from './understanding';
import { ImportWriter } from './writer';

/** Reading takes about this share of an import's time; the bins take the rest. */
const READING_SHARE = 0.75;

export interface ImportRequest extends LogFile {
  location: ArchiveLocation;
  setup: Setup;
  /** Taken off an rms that is worked out from raw phase. */
  noiseFloorUm: number;
}

/** Returns a function that reports each whole per cent, and lets a cancellation in. */
function pacer({ signal, progress }: Partial<JobControl>): (fraction: number) => Promise<void> {
  let percent = -1;
  return async (fraction) => {
    if (Math.floor(fraction * 100) > percent) progress?.((percent = Math.floor(fraction * 100)) / 100);
    await nextTurn();
    signal?.throwIfAborted();
  };
}

function absenceNotes(plan: Plan, log: LogReader): string[] {
  return plan.mappings
    .filter(({ quantity }) => !plan.isExport && !log.found.has(quantity))
    .map(({ quantity, column }) => `No ${nounOf(quantity)}: ${columnLabel(column)} has no usable value in any row.`);
}

function nothingUsable(plan: Plan, log: LogReader, skipped: Tally): Error {
  const [{ reason, line, text = '' } = { reason: 'no data', line: 1 }] = skipped.list();
  const absent = log.timedRows > 0 ? absenceNotes(plan, log) : [];
  const example = `As on line ${line}, ${quoted(text)}: ${reason}.`;
  return new Error([`None of the ${counted(log.rowsRead, 'row')} could be imported.`, ...absent, example].join(' '));
}

async function store(
  db: Database,
  live: Database | null,
  plan: Plan,
  request: ImportRequest,
  control: Partial<JobControl>,
) {
  const { file, setup, nowMs } = request;
  const pace = pacer(control);
  const begun = db.prepare(`INSERT INTO imports VALUES (NULL, ?, 0, 0, ?, '')`).run(nowMs, JSON.stringify(setup));
  const id = Number(begun.lastInsertRowid);
  const skipped = new Tally();
  const log = new LogReader(plan, skipped, request.noiseFloorUm, nowMs);
  const writer = new ImportWriter(db, live, id, skipped);
  for (const rows of log.batches()) {
    writer.write(rows);
    await pace(READING_SHARE * log.progress);
  }
  for (const run of log.doubted) writer.doubt(run);
  log.times.verify(log.timedRows);
  if (log.found.size === 0) throw nothingUsable(plan, log, skipped);

  const { rowsRead, firstMs, lastMs } = log;
  const { rowsTaken } = writer;
  if (writer.repeatedTimes > Math.max(2, log.timedRows / 2) && !request.options.time) {
    throw repeatQuestion(
      `Of ${rowsRead} rows, ${writer.repeatedTimes} repeat the time of an earlier one.`,
      plan.timeColumns,
    );
  }
  const notes = [...absenceNotes(plan, log), ...plan.notes(), ...log.times.notes()];
  if (plan.isRaw && rowsTaken > 0 && writer.countOf('sigmaArcsec') === 0) {
    notes.push('No seeing: raw phase needs to run forwards for 2 minutes, with a sample at least every 2 s.');
  }
  if (log.isRmsUnchanging) notes.push('The rms hardly ever changes. If the monitor was stuck, undo this import.');
  if (lastMs > nowMs) notes.push('Some times are in the future: check the time zone and the order of the date.');
  if (writer.overlapsLive && rowsTaken > 0)
    notes.push('The log overlaps live readings, which count wherever they stand: it only fills their gaps.');
  if (rowsTaken > 0) notes.push(...overlapNotes(db, id, { fromMs: firstMs, toMs: lastMs }));
  const summary: ImportSummary = {
    id: rowsTaken > 0 ? id : null,
    file,
    importedMs: nowMs,
    rowsRead,
    rowsTaken,
    rowsSkipped: rowsRead - rowsTaken,
    firstMs,
    lastMs,
    sources: plan
      .sources()
      .filter(({ quantity }) => log.found.has(quantity))
      .map((source) => ({ ...source, count: writer.countOf(source.quantity) })),
    skippedRows: skipped.list(),
    skippedValues: log.skippedValues.list(),
    notes,
    ...understandingOf(plan),
  };
  if (rowsTaken === 0) return summary;

  const finish = db.prepare('UPDATE imports SET from_ms = ?, to_ms = ?, summary = ? WHERE id = ?');
  finish.run(firstMs, lastMs, JSON.stringify(summary), id);
  for (const stretch of stretchesOf(db, { fromMs: firstMs, toMs: lastMs })) {
    rebuildBins(db, stretch);
    await pace(READING_SHARE + ((1 - READING_SHARE) * (stretch.toMs - firstMs)) / (lastMs - firstMs + 1));
  }
  return summary;
}

/** Imports all of a log that can be used, or, if it throws, none of it. */
export async function importLog(request: ImportRequest, control: Partial<JobControl> = {}): Promise<ImportSummary> {
  const plan = new Plan(request, request.setup.conversion, request.setup.opacity);
  if (plan.questions.length > 0) throw new Error(plan.questions.map(({ message }) => message).join(' '));

  const live = openForReading(liveFile(request.location));
  try {
    return await changeImports(request.location, async (db, commit) => {
      const summary = await store(db, live, plan, request, control);
      if (summary.id !== null) commit();
      return summary;
    });
  } finally {
    live?.close();
  }
}
