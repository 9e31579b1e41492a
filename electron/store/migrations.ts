import { checksumOf } from './checksum.ts';
import type { Database } from './database.ts';
import { WorkspaceFailure } from './failures.ts';
import { FORMAT_1 } from './formats/1.ts';
import { FORMAT_2 } from './formats/2.ts';
import { FORMAT_3 } from './formats/3.ts';

/** A workspace's format version is the number of these that it has had. Never edit one that has been released. */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2, FORMAT_3];

export const formatVersion = (db: Database): number =>
  db.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;

export function refuseNewerFormat(db: Database, migrations = MIGRATIONS): void {
  const version = formatVersion(db);
  if (version <= migrations.length) return;
  const formats = `format ${version}; this one reads up to ${migrations.length}`;
  throw new WorkspaceFailure(`it was written by a newer Support Studio (${formats})`, 'foreign');
}

/** `before` runs under the lock, and only if there is something to migrate. */
export function migrate(db: Database, migrations = MIGRATIONS, before: (version: number) => void = () => {}): void {
  if (formatVersion(db) === migrations.length) return;
  db.define('checksum_of', checksumOf);
  db.write(() => {
    // Read again under the lock: another thread may have migrated meanwhile.
    refuseNewerFormat(db, migrations);
    const version = formatVersion(db);
    if (version > 0 && version < migrations.length) before(version);
    for (const sql of migrations.slice(version)) db.exec(sql);
    db.exec(`PRAGMA user_version = ${migrations.length}`);
  });
}
