import type { Database } from '../../../store/database.ts';

// A studio sends a change again if the answer did not reach it. The hub knows it by its sender and its id.

export const isChangeApplied = (db: Database, person: string, changeId: string): boolean =>
  db.get('SELECT 1 FROM applied_changes WHERE user = ? AND id = ?', person, changeId) !== undefined;

export function noteChangeApplied(db: Database, person: string, changeId: string): void {
  db.run('INSERT INTO applied_changes (user, id) VALUES (?, ?)', person, changeId);
}

/** Forgets the changes of everyone but these persons. */
export function pruneAppliedChanges(db: Database, persons: string[]): void {
  db.run('DELETE FROM applied_changes WHERE user NOT IN (SELECT value FROM json_each(?))', JSON.stringify(persons));
}
