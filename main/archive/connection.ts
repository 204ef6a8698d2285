import { DatabaseSync, type DatabaseSyncOptions, type StatementSyncInstance } from '@photostructure/sqlite';

/**
 * A SQLite connection. The library cannot finalise a statement, and keeps a closed connection's files open until
 * every one has been garbage-collected. So statements are reused, and a brief look at a file makes none.
 */
export class Database {
  readonly #db;
  readonly #statements = new Map<string, StatementSyncInstance>();

  constructor(file: string, options: DatabaseSyncOptions = {}) {
    this.#db = new DatabaseSync(file, options);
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

  /** The one value that a query gives, with no statement left behind. */
  scalar(sql: string): unknown {
    let result: unknown;
    this.#db.function('deliver', (value: unknown) => ((result = value), null));
    this.#db.exec(`SELECT deliver((${sql}))`);
    return result;
  }

  exec(sql: string): void {
    this.#db.exec(sql);
  }

  close(): void {
    this.#statements.clear();
    this.#db.close();
  }
}
