import type { AuditEntry } from '#shared/access.ts';
import type { OutputOf, ParsedInputOf } from '#shared/contract.ts';
import { shorten } from '#shared/wording.ts';
import type { Database } from '../store/database.ts';

export function recordAudit(db: Database, { time, user, address, action, subject, outcome }: AuditEntry): void {
  const sql = 'INSERT INTO audit_log (time, user, address, action, subject, outcome) VALUES (?, ?, ?, ?, ?, ?)';
  db.run(sql, time, shorten(user, 100), address, action, shorten(subject, 500), outcome);
}

export function listAuditEntries(
  db: Database,
  { user, before = Number.MAX_SAFE_INTEGER, limit }: ParsedInputOf<'audit.list'>,
): OutputOf<'audit.list'> {
  const page = 'number < ? ORDER BY number DESC LIMIT ?';
  return user
    ? db.all(`SELECT * FROM audit_log WHERE user = ? AND ${page}`, user, before, limit)
    : db.all(`SELECT * FROM audit_log WHERE ${page}`, before, limit);
}
