import { DatabaseSync } from '@photostructure/sqlite';
import { entryOf } from '#shared/collections.ts';

type Connection = InstanceType<typeof DatabaseSync>;
type Statement = ReturnType<Connection['prepare']>;
export type SqlValue = string | number | null | Uint8Array;

/** Long enough for another thread or process to commit one import batch. */
const BUSY_TIMEOUT_MS = 60_000;

/** One SQLite connection, with its statements prepared once. */
export class Database {
  private readonly connection: Connection;
  private readonly statements = new Map<string, Statement>();
  private inTransaction = false;

  constructor(path: string) {
    this.connection = new DatabaseSync(path);
    this.connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.prepare(sql).all(...values) as Row[];
  }

  get<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  run(sql: string, ...values: SqlValue[]): { changes: number; rowId: number } {
    const { changes, lastInsertRowid } = this.prepare(sql).run(...values);
    return { changes: Number(changes), rowId: Number(lastInsertRowid) };
  }

  /** Commits whole or not at all. Inside another transaction it is part of that one. */
  write<Result>(work: () => Result): Result {
    return this.transaction('BEGIN IMMEDIATE', work);
  }

  /** For a write that can wait or be lost. False, at once, if it could not be made. */
  writeIfFree(work: () => void): boolean {
    try {
      this.exec('PRAGMA busy_timeout = 0');
      this.write(work);
      return true;
    } catch {
      return false;
    } finally {
      this.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  /** Sees one state of the database throughout, whatever other connections commit. */
  read<Result>(work: () => Result): Result {
    return this.transaction('BEGIN', work);
  }

  close(): void {
    this.connection.close();
  }

  private transaction<Result>(begin: string, work: () => Result): Result {
    if (this.inTransaction) return work();
    this.exec(begin);
    this.inTransaction = true;
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } catch (error) {
      // SQLite has already rolled back after some errors, such as a full disk.
      if (this.connection.isTransaction) this.exec('ROLLBACK');
      throw error;
    } finally {
      this.inTransaction = false;
    }
  }

  private prepare(sql: string): Statement {
    return entryOf(this.statements, sql, () => this.connection.prepare(sql));
  }
}
