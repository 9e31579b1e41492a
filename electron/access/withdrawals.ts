import type { Database } from '../store/database.ts';
import { readSetting, writeSetting } from '../store/settings.ts';

/** What was withdrawn before this time left no entry. */
const NOTED_SINCE = 'withdrawals since';
const ACCESS_RESTORED = 'access restored';
/** For this long after access was taken from a backup, an unknown token may be one that the backup lacked. */
const GRACE_MS = 30 * 86_400_000;

/** Triggers note the uid of each erased conversation, and the hash of each token that goes. */
export const isWithdrawn = (db: Database, id: string): boolean =>
  db.get('SELECT 1 FROM withdrawals WHERE id = ?', id) !== undefined;

/** Tells whether a conversation that the hub lacks, and that last moved at that time, was lost rather than erased. */
export const isConversationLost = (db: Database, uid: string, moved: string): boolean =>
  !isWithdrawn(db, uid) && moved > (readSetting(db, NOTED_SINCE) ?? '');

/** For a token that the hub lacks. */
export function mayTokenBeLost(db: Database, hash: string): boolean {
  const restored = readSetting(db, ACCESS_RESTORED);
  return restored !== undefined && Date.now() - Date.parse(restored) < GRACE_MS && !isWithdrawn(db, hash);
}

/** A backup lacks whatever began after it, even if it is older than the noting of withdrawals. */
export function noteBackupTime(db: Database, time: string): void {
  if (time < (readSetting(db, NOTED_SINCE) ?? '')) writeSetting(db, NOTED_SINCE, time);
}

export function noteAccessRestored(db: Database): void {
  writeSetting(db, ACCESS_RESTORED, new Date().toISOString());
}
