import { DatabaseSync, type DatabaseSyncOptions, type StatementSyncInstance } from '@photostructure/sqlite';
import { giveToFolderOwner } from '../common/ownership';

/** A SQLite connection that reuses its statements. Closing it lets go of its files at once, which Windows needs. */
export class Database {
  readonly #db;
  readonly #statements = new Map<string, StatementSyncInstance>();

  constructor(file: string, options: DatabaseSyncOptions = {}) {
    this.#db = new DatabaseSync(file, options);
    // SQLite then gives the file's log the same owner.
    if (!options.readOnly) giveToFolderOwner(file);
  }

  get isTransaction(): boolean {
    return this.#db.isTransaction;
  }

  /** Values go in parameters: each distinct text is kept until the connection closes. */
  prepare(sql: string): StatementSyncInstance {
    const statement = this.#statements.get(sql) ?? this.#db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  /** The one value that a query gives. */
  scalar(sql: string): unknown {
    return (this.prepare(`SELECT (${sql}) AS value`).get() as { value: unknown }).value;
  }

  exec(sql: string): void {
    this.#db.exec(sql);
  }

  close(): void {
    this.#statements.clear();
    this.#db.close();
  }
}
