import * as z from 'zod';
import { DAY_MS, type Span } from '../common/clock';
import type { NightSetups } from '../night/calendar';
import type { ReportModel } from '../night/content/report-model';
import { isNightDate } from '../night/dates';
import type { Note } from '../night/record';
import { REPORT_FORMATS } from '../night/report-formats';
import type { Summary } from '../night/statistics/summary';
import { archiveSource as source, command, span, timeMs } from './define';

export const MAX_NOTE_LENGTH = 2000;
const MAX_CALENDAR_DAYS = 62;

const night = z.string().refine(isNightDate, 'expected a date such as 2026-03-01');
const note = z.string().trim().max(MAX_NOTE_LENGTH, `a note can have at most ${MAX_NOTE_LENGTH} characters`);

/** A screen names a snapshot by its entry in the log, and never by a path. */
const snapshot = { timeMs, name: z.string().max(100), source };

export interface SnapshotEntry extends Note {
  name: string;
}

export interface NightLog {
  night: string;
  bounds: Span;
  /** What is noted or taken in this span is listed under this night. */
  logSpan: Span;
  /** The night that a note made now would go to. */
  currentNight: string;
  /** Null while the archive has no readings. */
  lastNightWithData: string | null;
  notes: Note[];
  snapshots: SnapshotEntry[];
}

export interface TakenSnapshot extends SnapshotEntry {
  night: string;
  /** The path of its files, less their extension. */
  file: string;
  plainText: string;
  /** Set when the chosen folder failed and the default one was used. */
  warning: string | null;
}

export interface Download {
  name: string;
  base64: string;
}

export const nightLogCommands = {
  /** What a screen needs to make the `NightCalendar` of a span. */
  nightSetups: command(
    'read',
    z.strictObject({
      span: span.refine(
        ({ fromMs, toMs }) => toMs - fromMs <= MAX_CALENDAR_DAYS * DAY_MS,
        `ask for at most ${MAX_CALENDAR_DAYS} days`,
      ),
      source,
    }),
  ).returns<NightSetups>(),
  /** Without `night`: the one in progress or last ended, or the coming one once it has entries. */
  nightLog: command('operate', z.strictObject({ night: night.optional(), source })).returns<NightLog>(),
  nightReport: command('operate', z.strictObject({ night, source })).returns<ReportModel>(),
  nightReportFile: command(
    'operate',
    z.strictObject({ night, format: z.enum([...REPORT_FORMATS, 'pdf']), source }),
  ).returns<Download>(),
  /** Its lists of gaps and intervals are left empty. */
  stretchSummary: command('read', z.strictObject({ span, source })).returns<Summary>(),
  addNote: command(
    'operate',
    z.strictObject({ text: note.min(1, 'a note cannot be empty'), timeMs: timeMs.optional(), source }),
  ).returns(),
  /** A snapshot of now is always of the station, whatever `source` says. */
  takeSnapshot: command(
    'operate',
    z.strictObject({ span: span.optional(), note: note.optional(), source }),
  ).returns<TakenSnapshot>(),
  snapshotFile: command(
    'operate',
    z.strictObject({ ...snapshot, format: z.enum(['png', 'txt', 'json']) }),
  ).returns<Download>(),
  /** To the desktop's clipboard. */
  copySnapshot: command('operate', z.strictObject({ ...snapshot, format: z.enum(['png', 'txt']) })).returns(),
  showSnapshot: command('operate', z.strictObject(snapshot)).returns(),
};
