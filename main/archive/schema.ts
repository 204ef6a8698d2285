import { RUNS_FROM_EVENTS } from './format-1';

/** Entry n takes a file from version n to n + 1. Released entries never change. Both archive files share them. */
export const MIGRATIONS = [
  `CREATE TABLE readings (
     time_ms INTEGER NOT NULL, quantity INTEGER NOT NULL, value REAL NOT NULL, hold_s INTEGER NOT NULL,
     import_id INTEGER, PRIMARY KEY (time_ms, quantity)) WITHOUT ROWID;
   CREATE TABLE bins (
     width_ms INTEGER NOT NULL, start_ms INTEGER NOT NULL, quantity INTEGER NOT NULL,
     count INTEGER NOT NULL, sum REAL NOT NULL, min REAL NOT NULL, max REAL NOT NULL,
     first_ms INTEGER NOT NULL, last_ms INTEGER NOT NULL, until_ms INTEGER NOT NULL,
     PRIMARY KEY (width_ms, start_ms, quantity)) WITHOUT ROWID;
   CREATE TABLE events (id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, kind TEXT NOT NULL, body TEXT NOT NULL);
   CREATE INDEX events_by_kind ON events (kind, time_ms);
   CREATE TABLE setups (id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, setup TEXT NOT NULL);
   CREATE INDEX setups_by_time ON setups (time_ms);
   CREATE TABLE memory (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
   CREATE TABLE imports (
     id INTEGER PRIMARY KEY AUTOINCREMENT, imported_ms INTEGER NOT NULL, from_ms INTEGER NOT NULL,
     to_ms INTEGER NOT NULL, setup TEXT NOT NULL, summary TEXT NOT NULL);
   -- Readings that an earlier import already had. They take its place if it is undone.
   CREATE TABLE standby (
     time_ms INTEGER NOT NULL, quantity INTEGER NOT NULL, value REAL NOT NULL, hold_s INTEGER NOT NULL,
     import_id INTEGER NOT NULL, PRIMARY KEY (time_ms, quantity, import_id)) WITHOUT ROWID;`,
  // An added column is null in the rows that are already there, so none is rewritten.
  `ALTER TABLE readings ADD COLUMN fresh_s REAL;
   ALTER TABLE standby ADD COLUMN fresh_s REAL;
   ALTER TABLE bins ADD COLUMN gap_ms INTEGER;
   ALTER TABLE events ADD COLUMN actor TEXT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL, after_event INTEGER NOT NULL);
   INSERT INTO runs ${RUNS_FROM_EVENTS};`,
];

export const SCHEMA_VERSION = MIGRATIONS.length;
