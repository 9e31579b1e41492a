import { uniqueBy } from '#shared/collections.ts';
import { isSameCustomer } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import type { Database } from '../store/database.ts';
import { recordAudit } from './audit-log.ts';
import { closeAllSessions, listTokens } from './tokens.ts';
import { listTrustEntries, noteTrustChange } from './trust-store.ts';
import { changeUser, listUsers } from './users.ts';
import { noteAccessRestored, noteBackupTime } from './withdrawals.ts';

/** A table comes after those that it refers to. */
const ACCESS_TABLES = ['users', 'user_preferences', 'tokens', 'trusted_certificates', 'revocation_lists', 'audit_log'];
const AUDIT_COLUMNS = 'time, user, address, action, subject, outcome';
const MOST_NAMED = 30;

const hasReplacedTable = (db: Database, name: string): boolean =>
  db.get('SELECT 1 FROM replaced.sqlite_schema WHERE name = ?', name) !== undefined;

const findLastEntry = (db: Database) =>
  db.get<{ time: string; action: string }>('SELECT time, action FROM main.audit_log ORDER BY number DESC LIMIT 1');

/**
 * Whether the replaced database holds the backup's last audit entry. Only then is it a later state of the same
 * workspace, rather than a new, stale or foreign one.
 */
function continuesBackup(db: Database): boolean {
  const last = findLastEntry(db);
  const sql = 'SELECT 1 FROM replaced.audit_log WHERE time = ? AND action = ?';
  return !last || db.get(sql, last.time, last.action) !== undefined;
}

function keepPresentAccess(db: Database): void {
  for (const table of ACCESS_TABLES) {
    db.run(`DELETE FROM main.${table}`);
    db.run(`INSERT INTO main.${table} SELECT * FROM replaced.${table}`);
  }
  // Replacing the tokens has noted them all as withdrawn.
  db.run('DELETE FROM main.withdrawals WHERE id IN (SELECT hash FROM main.tokens)');
  // Studios know their hub by these, and the backup may be from before they were made.
  db.run(`INSERT OR IGNORE INTO main.settings (key, value)
    SELECT key, value FROM replaced.settings WHERE key IN ('hub id', 'hand-over key', 'access restored')`);
}

/**
 * A database that does not continue the backup cannot say who has access. The tokens that it revoked stay revoked
 * all the same, the users that it disabled stay disabled, and its audit log is kept.
 */
function keepKnownWithdrawals(db: Database): void {
  db.run('DELETE FROM main.tokens WHERE hash IN (SELECT id FROM main.withdrawals)');
  const sql = "SELECT 1 FROM replaced.users WHERE name = ? AND profile ->> 'isDisabled'";
  for (const { hasPassword, ...user } of listUsers(db))
    if (db.get(sql, user.name)) changeUser(db, { ...user, isDisabled: true }, null);
  db.run(`INSERT INTO main.audit_log (${AUDIT_COLUMNS}) SELECT ${AUDIT_COLUMNS} FROM replaced.audit_log
    EXCEPT SELECT ${AUDIT_COLUMNS} FROM main.audit_log ORDER BY time`);
}

/** Returns whether access is now as the replaced database had it. */
function carryOver(db: Database, replacedPath: string): boolean {
  db.run('ATTACH DATABASE ? AS replaced', replacedPath);
  try {
    return db.write(() => {
      if (!hasReplacedTable(db, 'audit_log')) return false;
      if (hasReplacedTable(db, 'withdrawals'))
        db.run('INSERT OR IGNORE INTO main.withdrawals (id) SELECT id FROM replaced.withdrawals');
      const isLater = continuesBackup(db);
      if (isLater) keepPresentAccess(db);
      else keepKnownWithdrawals(db);
      return isLater;
    });
  } finally {
    db.exec('DETACH DATABASE replaced');
  }
}

function listSome(names: string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join(', ') + more || 'none';
}

function describeAccessToCheck(db: Database, backupTime: string): string[] {
  const users = listUsers(db).filter(({ isDisabled }) => !isDisabled);
  const tokens = listTokens(db).map(({ id, user }) => `${id} of ${user}`);
  return [
    `Access is as in the backup, whose audit log ends at ${backupTime}, because the replaced database is missing, unreadable or does not continue that log. What was withdrawn since then may work again.`,
    `Check the rights and passwords of the users who can log in (user list), and delete again any customer who has left: ${listSome(users.map(({ name }) => name))}.`,
    `Check the tokens (token list): ${listSome(tokens)}.`,
    `Check the ${countOf(listTrustEntries(db).length, 'trusted certificate')} (trust list), and add the latest revocation lists (crl add).`,
  ];
}

/**
 * A restore brings back data, not access. This gives the backup's database the access and the audit log of the one
 * that it is about to replace, if there is one to read. Returns what an administrator has to check.
 */
export function settleAccess(db: Database, replacedPath: string | undefined, backupName: string): string[] {
  const backupTime = findLastEntry(db)?.time ?? '';
  const usersInBackup = listUsers(db);
  const isKept = replacedPath !== undefined && carryOver(db, replacedPath);
  const users = listUsers(db);
  if (users.length === 0 && !findLastEntry(db)) return [];

  noteBackupTime(db, backupTime);
  noteTrustChange(db);
  const subject = `${backupName}; access ${isKept ? 'kept' : 'taken from the backup'}`;
  const time = new Date().toISOString();
  recordAudit(db, { time, user: '', address: '', action: 'workspace.restore', subject, outcome: 'done' });
  if (!isKept) {
    noteAccessRestored(db);
    closeAllSessions(db);
    return users.length ? describeAccessToCheck(db, backupTime) : [];
  }
  return uniqueBy(usersInBackup, ({ customer }) => customer.toLowerCase())
    .filter(({ customer }) => customer && !users.some((user) => isSameCustomer(user.customer, customer)))
    .map(
      ({ customer }) =>
        `The logins of ${customer} stay removed, but what the backup holds of that customer is back. If they were deleted, delete them again.`,
    );
}
