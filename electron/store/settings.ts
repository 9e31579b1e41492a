import { randomUUID } from 'node:crypto';
import type { Database } from './database.ts';

/** A random value that is made once for the workspace. */
export const ensureSecret = (db: Database, key: string): string =>
  readSetting(db, key) ?? db.write(() => readSetting(db, key) ?? writeSetting(db, key, randomUUID()));

export const readSetting = (db: Database, key: string): string | undefined =>
  db.get<{ value: string }>('SELECT value FROM settings WHERE key = ?', key)?.value;

export function writeSetting(db: Database, key: string, value: string): string {
  db.run('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)', key, value);
  return value;
}

/** With `expected`, it stays if another process has set another value meanwhile. */
export function removeSetting(db: Database, key: string, expected?: string): void {
  db.run('DELETE FROM settings WHERE key = ? AND value = ifnull(?, value)', key, expected ?? null);
}

/** Changes when a backup is restored. */
export const GENERATION = 'generation';
/** A hub derives its items' versions from this secret, so a new one makes every studio fetch all again. */
export const REPLICA_KEY = 'replica key';
export const NOTICES = 'notices';

const readNotices = (db: Database): string[] => JSON.parse(readSetting(db, NOTICES) ?? '[]');

/** For what the studio has done unasked. The next window, command or hub log to look tells the user. */
export function leaveNotice(db: Database, text: string): void {
  db.write(() => writeSetting(db, NOTICES, JSON.stringify([...new Set([...readNotices(db), text])])));
}

export function takeNotices(db: Database): string[] {
  const notices = readNotices(db);
  if (notices.length) db.writeIfFree(() => removeSetting(db, NOTICES, JSON.stringify(notices)));
  return notices;
}
