import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { User } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { describeFileError } from '../intake/files.ts';
import { Database } from './database.ts';
import { migrate, refuseNewerFormat } from './migrations.ts';
import { Originals } from './originals.ts';

export interface Workspace {
  folder: string;
  db: Database;
  originals: Originals;
  /** Who votes in this workspace. */
  person: string;
  /** On a hub, the user for whom a call is made. */
  user?: User;
}

/** Where to write, and in whose name. */
export type Authorship = Pick<Workspace, 'db' | 'user'>;

export function openWorkspace(folder: string): Workspace {
  let db: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    db = new Database(join(folder, 'studio.db'));
    refuseNewerFormat(db);
    db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
    migrate(db);
    return { folder, db, originals: new Originals(join(folder, 'attachments')), person: ownSecret(db, 'person') };
  } catch (error) {
    db?.close();
    throw new StudioError('workspace', `The workspace ${folder} cannot be opened: ${describeFileError(error)}.`);
  }
}

/** A random value that is made once for the workspace. */
export const ownSecret = (db: Database, key: string): string =>
  readSetting(db, key) ?? db.write(() => readSetting(db, key) ?? writeSetting(db, key, randomUUID()));

export const readSetting = (db: Database, key: string): string | undefined =>
  db.get<{ value: string }>('SELECT value FROM settings WHERE key = ?', key)?.value;

export function writeSetting(db: Database, key: string, value: string): string {
  db.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', key, value);
  return value;
}
