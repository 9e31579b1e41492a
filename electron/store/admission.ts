import { accessSync, constants, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { Database } from './database.ts';
import { damage, WorkspaceFailure } from './failures.ts';
import { layoutOf } from './layout.ts';
import { formatVersion, MIGRATIONS, refuseNewerFormat } from './migrations.ts';

/** Up to this size, reading the whole database does not slow a start. */
const ALWAYS_CHECKED_BYTES = 16 << 20;

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT';
  }
}

export function requireIntact(db: Database, depth: 'quick_check' | 'integrity_check'): void {
  const [verdict = ''] = Object.values(db.get<Record<string, string>>(`PRAGMA ${depth}(1)`) ?? {});
  if (verdict !== 'ok') throw damage(verdict.replace(/^\*.*\n/, '').split('\n')[0] ?? '');
}

/**
 * Switches SQLite's write-ahead log off. This works only on a process's first connection, because a closed connection
 * keeps its lock until its statements are collected as garbage.
 */
function giveUpLog(db: Database): void {
  try {
    db.exec('PRAGMA journal_mode = DELETE');
  } catch (error) {
    // Another program has the database open. The next start tries again.
    if (!(error instanceof WorkspaceFailure && error.kind === 'passing')) throw error;
  }
}

/** Fails for a database that must not be written to, and leaves it as it is. Returns how it can be opened. */
export function admit(folder: string, { givesUpLog = false } = {}): Database['mode'] {
  const { database, attachments, suspicion } = layoutOf(folder);
  const bytes = statSync(database, { throwIfNoEntry: false })?.size ?? 0;
  // A new database would not know the attachments, and they would be tidied away as unused.
  if (bytes === 0 && existsSync(attachments) && readdirSync(attachments).length)
    throw damage('it is missing or empty, and there are attachments');
  if (bytes === 0) return 'write';

  const hasLog = existsSync(`${database}-wal`);
  const readOnlyMode = hasLog ? 'read' : 'frozen';
  const mode = isWritable(folder) && isWritable(database) ? 'write' : readOnlyMode;
  // Closing a connection that may write would move the log into the database.
  const db = new Database(database, mode === 'write' && hasLog && !givesUpLog ? 'read' : mode);
  try {
    db.read(() => {
      refuseNewerFormat(db);
      const version = formatVersion(db);
      const isOlder = version < MIGRATIONS.length;
      if (version === 0 && db.get('SELECT 1 FROM sqlite_schema'))
        throw new WorkspaceFailure('its studio.db belongs to another program', 'foreign');
      if (isOlder && mode !== 'write')
        throw new WorkspaceFailure('it is read-only and of an older format. Open a copy that can be written to');
      if (isOlder || bytes <= ALWAYS_CHECKED_BYTES) requireIntact(db, 'quick_check');
      if (existsSync(suspicion)) requireIntact(db, 'integrity_check');
    });
    if (givesUpLog && mode === 'write') giveUpLog(db);
  } finally {
    db.close();
  }
  if (mode === 'write') rmSync(suspicion, { force: true });
  return mode;
}
