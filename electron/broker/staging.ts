import type { TransactionType } from '#shared/exchange/transactions.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes, formatCount } from '#shared/wording.ts';
import { CimError } from '../formats/cim/errors.ts';
import { type CimInstance, type InstancePath, pathKey } from '../formats/cim/instances.ts';
import { makeInstancePath } from '../formats/prs/graph.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';

export interface StagedTransaction {
  number: number;
  name: string;
  type: TransactionType;
  /** The key of its activity. */
  activity: string | null;
  state: 'Open' | 'Notification_Pending' | 'Closed';
  status: number;
  reason: string | null;
}

/** One user's transactions and the objects that wait in them. No other user sees them. */
export class Staging {
  private readonly db: Database;
  private readonly user: string;

  constructor({ db, user }: Authorship) {
    this.db = db;
    this.user = user?.name ?? '';
  }

  list(): StagedTransaction[] {
    return this.db.all('SELECT * FROM cim_transactions WHERE user = ? ORDER BY number', this.user);
  }

  find(name: string): StagedTransaction | undefined {
    return this.db.get('SELECT * FROM cim_transactions WHERE user = ? AND name = ?', this.user, name);
  }

  open(name: string, type: TransactionType, activity: string | null): void {
    if (this.list().filter(({ state }) => state === 'Open').length >= LIMITS.openCimTransactions)
      throw new CimError(
        'SERVER_LIMITS_EXCEEDED',
        `You have ${LIMITS.openCimTransactions} open transactions. End some.`,
      );
    const sql = 'INSERT INTO cim_transactions (user, name, started, type, activity) VALUES (?, ?, ?, ?, ?)';
    this.db.run(sql, this.user, name, new Date().toISOString(), type, activity);
  }

  end({ number }: StagedTransaction, state: StagedTransaction['state'], status: number, reason: string | null): void {
    this.db.write(() => {
      this.db.run(
        'UPDATE cim_transactions SET state = ?, status = ?, reason = ? WHERE number = ?',
        state,
        status,
        reason,
        number,
      );
      this.db.run('DELETE FROM cim_staged WHERE owner = ?', number);
    });
  }

  instances({ number }: StagedTransaction): CimInstance[] {
    return this.db
      .all<{ instance: string }>('SELECT instance FROM cim_staged WHERE owner = ? ORDER BY rowid', number)
      .map(({ instance }) => JSON.parse(instance));
  }

  get({ number }: StagedTransaction, path: InstancePath): CimInstance | undefined {
    const row = this.db.get<{ instance: string }>(
      'SELECT instance FROM cim_staged WHERE owner = ? AND path = ?',
      number,
      pathKey(path),
    );
    return row && JSON.parse(row.instance);
  }

  put({ number }: StagedTransaction, instance: CimInstance): void {
    const json = JSON.stringify(instance);
    this.db.write(() => {
      const sql = `INSERT INTO cim_staged (owner, path, chars, instance) VALUES (?1, ?2, ?3, ?4)
        ON CONFLICT DO UPDATE SET chars = ?3, instance = ?4`;
      this.db.run(sql, number, pathKey(makeInstancePath(instance)), json.length, json);
      const { chars = 0, count = 0 } =
        this.db.get<{ chars: number; count: number }>(
          'SELECT sum(chars) AS chars, count(*) AS count FROM cim_staged JOIN cim_transactions ON number = owner WHERE user = ?',
          this.user,
        ) ?? {};
      if (chars > LIMITS.wholeFileBytes || count > LIMITS.itemsPerIncident)
        throw new CimError(
          'SERVER_LIMITS_EXCEEDED',
          `A user can stage ${formatCount(LIMITS.itemsPerIncident)} objects, of ${formatBytes(LIMITS.wholeFileBytes)} in all.`,
        );
    });
  }

  remove({ number }: StagedTransaction, path: InstancePath): void {
    this.db.run('DELETE FROM cim_staged WHERE owner = ? AND path = ?', number, pathKey(path));
  }
}

export function deleteCimTransactionsOfUser(db: Database, user: string): void {
  db.run('DELETE FROM cim_transactions WHERE user = ?', user);
}

export function deleteCimTransactionsStartedBefore(db: Database, time: string): void {
  db.run('DELETE FROM cim_transactions WHERE started < ?', time);
}
