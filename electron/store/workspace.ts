import { writeFile } from 'node:fs/promises';
import type { User } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { describeFileError } from '../intake/files.ts';
import { admit } from './admission.ts';
import { Database } from './database.ts';
import { WorkspaceFailure } from './failures.ts';
import { layoutOf } from './layout.ts';
import { MIGRATIONS, migrate } from './migrations.ts';
import { Originals } from './originals.ts';
import { findUnsafePlace, listWarnings } from './place.ts';
import { createPrivateFile, makePrivateFolder, makeWorkspacePrivate } from './privacy.ts';
import { ensureSecret, leaveNotice, readSetting, writeSetting } from './settings.ts';
import { copyDatabase, SNAPSHOT_DAYS, takeSnapshot } from './snapshots.ts';

const LAST_WARNING = 'warning of place';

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

function warnOnce(db: Database, warning: string): void {
  if (readSetting(db, LAST_WARNING) === warning) return;
  db.writeIfFree(() => leaveNotice(db, writeSetting(db, LAST_WARNING, warning)));
}

function upgrade(db: Database, folder: string): void {
  migrate(db, MIGRATIONS, (version) => {
    const snapshot = takeSnapshot(folder, `format-${version}`, (target) => copyDatabase(db, target));
    leaveNotice(
      db,
      `The workspace has been upgraded to format ${MIGRATIONS.length}. It is kept as it was for ${SNAPSHOT_DAYS} days, in ${snapshot}`,
    );
  });
}

/** A workspace that cannot be written to is opened for reading. */
export function openWorkspace(folder: string): Workspace {
  const { database, attachments, suspicion } = layoutOf(folder);
  let db: Database | undefined;
  try {
    makePrivateFolder(folder);
    const place = findUnsafePlace(folder);
    const mode = admit(folder, { givesUpLog: place !== undefined });
    if (mode === 'write') {
      createPrivateFile(database);
      makeWorkspacePrivate(folder);
    }
    db = new Database(database, mode);
    db.exec('PRAGMA foreign_keys = ON');
    if (mode === 'write') {
      // SQLite's write-ahead log needs memory that all its users share, and three files that are copied as one.
      if (!place) db.exec('PRAGMA journal_mode = WAL');
      db.exec('PRAGMA synchronous = FULL');
      upgrade(db, folder);
      for (const warning of listWarnings(place)) warnOnce(db, warning);
    }
    // A note that cannot be left only means that the damage is met again.
    db.onDamage = () => void writeFile(suspicion, '').catch(() => {});
    return { folder, db, originals: new Originals(attachments), person: ensureSecret(db, 'person') };
  } catch (error) {
    db?.close();
    const cause = error instanceof WorkspaceFailure ? error.cause : describeFileError(error);
    throw new StudioError('workspace', `The workspace ${folder} cannot be opened: ${cause}.`);
  }
}
