import { type DocumentRef, documentKey } from '#shared/documents.ts';
import type { Change } from '#shared/replica.ts';
import type { Database } from '../../../store/database.ts';

/** A change that waits for the hub. Each subject has at most one. */
export interface QueuedChange {
  change: Change;
  /** Why the hub did not take it, the last time that it was sent. */
  refusal: string | null;
}

export const draftSubject = (id: string): string => `draft ${id}`;
export const verdictSubject = (id: string): string => `verdict ${id}`;
export const voteSubject = (document: DocumentRef, voter = ''): string => `vote ${documentKey(document)} ${voter}`;

/** It replaces what was waiting on the same subject. */
export function queueChange(db: Database, subject: string, change: Change): void {
  const sql = 'INSERT OR REPLACE INTO hub_outbox (subject, id, change) VALUES (?, ?, ?)';
  db.run(sql, subject, change.id, JSON.stringify(change));
}

export const isQueued = (db: Database, subject: string): boolean =>
  db.get('SELECT 1 FROM hub_outbox WHERE subject = ?', subject) !== undefined;

export const isUnanswered = (db: Database, subject: string): boolean =>
  db.get('SELECT 1 FROM hub_outbox WHERE subject = ? AND refusal IS NULL', subject) !== undefined;

/** Drafts first, as a vote may be on one that the hub does not have yet. */
export function listQueuedChanges(db: Database): QueuedChange[] {
  const sql = "SELECT change, refusal FROM hub_outbox ORDER BY subject NOT LIKE 'draft%', rowid";
  return db
    .all<Omit<QueuedChange, 'change'> & { change: string }>(sql)
    .map((row) => ({ ...row, change: JSON.parse(row.change) }));
}

export function markChangeRefused(db: Database, changeId: string, reason: string): void {
  db.run('UPDATE hub_outbox SET refusal = ? WHERE id = ?', reason, changeId);
}

/** Empties these contexts in the votes that have them. */
export function eraseQueuedContexts(db: Database, contexts: string[]): void {
  const sql = `UPDATE hub_outbox SET change = json_set(change, '$.context', '')
    WHERE change ->> 'context' IN (SELECT value FROM json_each(?))`;
  db.run(sql, JSON.stringify(contexts));
}

/** Returns false if a later change has replaced it. */
export const deleteChange = (db: Database, changeId: string): boolean =>
  db.run('DELETE FROM hub_outbox WHERE id = ?', changeId).changes > 0;

export function deleteRefusedChanges(db: Database): void {
  db.run('DELETE FROM hub_outbox WHERE refusal IS NOT NULL');
}

export function clearOutbox(db: Database): void {
  db.run('DELETE FROM hub_outbox');
}
