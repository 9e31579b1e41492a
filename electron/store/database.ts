import { pathToFileURL } from 'node:url';
import { backup, DatabaseSync } from '@photostructure/sqlite';
import { getOrCreate } from '#shared/collections.ts';
import { explainSqliteError, WorkspaceFailure } from './failures.ts';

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

  /** Called when SQLite meets damage. From then on this connection writes nothing. */
  onDamage?: () => void;

  /** `frozen` is for a folder in which not even SQLite's lock files can be made. */
  constructor(
    readonly path: string,
    readonly mode: 'write' | 'read' | 'frozen' = 'write',
  ) {
    const location = mode === 'frozen' ? new URL('?immutable=1', pathToFileURL(path)) : path;
    this.connection = this.explaining(() => new DatabaseSync(location, { readOnly: mode !== 'write' }));
    this.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }

  exec(sql: string): void {
    this.explaining(() => this.connection.exec(sql));
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.explaining(() => this.prepare(sql).all(...values)) as Row[];
  }

  get<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  run(sql: string, ...values: SqlValue[]): { changes: number; rowId: number } {
    const { changes, lastInsertRowid } = this.explaining(() => this.prepare(sql).run(...values));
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

  define(name: string, compute: (...values: never[]) => SqlValue): void {
    this.connection.function(name, compute);
  }

  /** Replaces what another database holds, in one transaction that its open connections see like any other. */
  async copyOver(path: string): Promise<void> {
    await backup(this.connection, path, { rate: -1 }).catch((error: unknown) => {
      throw explainSqliteError(error);
    });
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

  private explaining<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const failure = explainSqliteError(error);
      if (failure instanceof WorkspaceFailure && failure.kind === 'damaged' && this.onDamage) {
        this.connection.exec('PRAGMA query_only = ON');
        this.onDamage();
      }
      throw failure;
    }
  }

  private prepare(sql: string): Statement {
    return getOrCreate(this.statements, sql, () => this.connection.prepare(sql));
  }
}
