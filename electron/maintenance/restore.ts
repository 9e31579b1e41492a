import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import type { CallOptions } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { RestoreReport } from '#shared/operations/upkeep.ts';
import { settleAccess } from '../access/restored-access.ts';
import { describeFileError, isSystemError } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { admit, requireIntact } from '../store/admission.ts';
import { Database } from '../store/database.ts';
import { WorkspaceFailure } from '../store/failures.ts';
import { layoutOf } from '../store/layout.ts';
import { migrate } from '../store/migrations.ts';
import { Originals, usedOriginals } from '../store/originals.ts';
import { GENERATION, leaveNotice, writeSetting } from '../store/settings.ts';
import { copyDatabase, takeSnapshot } from '../store/snapshots.ts';

const MEMBER = /^(studio\.db|attachments\/[\da-f]{64})$/;

async function unpackBackup(path: string, folder: string, { signal, onProgress }: CallOptions): Promise<void> {
  const { size } = await stat(path);
  await mkdir(layoutOf(folder).attachments);
  const [file, archive] = [createReadStream(path), extract()];
  // A failure of any of the three ends the loop below, or is met after it.
  const read = pipeline(file, createGunzip(), archive, { signal });
  read.catch(() => {});
  for await (const entry of archive) {
    const { name, type } = entry.header;
    if (type !== 'file' || !MEMBER.test(name)) throw new StudioError('bad-input', 'it is not a backup of a workspace');
    onProgress?.({ label: 'Reading the backup', fraction: file.bytesRead / size });
    await pipeline(entry, createWriteStream(join(folder, name)));
  }
  await read;
}

/** The backup's database in `scratch`, checked and of today's format. Returns the folder of its originals. */
async function prepare(source: string, scratch: string, options: CallOptions): Promise<string> {
  const isFolder = (await stat(source)).isDirectory();
  if (!isFolder) await unpackBackup(source, scratch, options);
  const [from, to] = [layoutOf(isFolder ? source : scratch), layoutOf(scratch)];
  if (!existsSync(from.database)) throw new StudioError('bad-input', 'it is not a backup of a workspace');
  admit(isFolder ? source : scratch);
  if (isFolder) copyDatabase({ path: from.database, mode: 'read' }, to.database);
  const db = new Database(to.database);
  try {
    requireIntact(db, 'integrity_check');
    migrate(db);
    // Workers drop what they remember, and a hub's studios compare their copies anew.
    writeSetting(db, GENERATION, randomUUID());
    db.run("DELETE FROM settings WHERE key IN ('replica key', 'notices')");
  } finally {
    db.close();
  }
  return from.attachments;
}

/** False for one that is missing, damaged or newer. */
function isUsable(folder: string): boolean {
  try {
    admit(folder);
    return existsSync(layoutOf(folder).database);
  } catch (error) {
    if (error instanceof WorkspaceFailure && error.kind !== 'passing') return false;
    throw error;
  }
}

/** Returns where the database that it replaces is kept, and what to check about access. */
async function replaceDatabase(folder: string, restored: Database, backupName: string) {
  const { database, suspicion } = layoutOf(folder);
  const setAside = (target: string) => {
    for (const ending of ['', '-wal', '-shm'])
      if (existsSync(database + ending)) renameSync(database + ending, target + ending);
  };
  const isReadable = isUsable(folder);
  const kept = isReadable
    ? takeSnapshot(folder, 'before-restore', (target) => copyDatabase({ path: database, mode: 'read' }, target))
    : existsSync(database)
      ? takeSnapshot(folder, 'set-aside', setAside)
      : undefined;
  const warnings = settleAccess(restored, isReadable && kept ? layoutOf(kept).database : undefined, backupName);
  // The window reloads after a restore, and a hub may be started by someone else.
  for (const warning of warnings) leaveNotice(restored, warning);
  await restored.copyOver(database);
  rmSync(suspicion, { force: true });
  return { replaced: kept, warnings };
}

/** From a backup file or a workspace's folder. It works on a workspace that is open, or that cannot be opened. */
export async function restoreWorkspace(
  folder: string,
  source: string,
  options: CallOptions = {},
): Promise<RestoreReport> {
  await mkdir(folder, { recursive: true });
  return withScratchFolder(async (scratch) => {
    const attachments = await prepare(source, scratch, options).catch((error: unknown) => {
      if (reportError(error).code === 'cancelled') throw error;
      const isOwn = isSystemError(error) || error instanceof StudioError;
      const cause =
        error instanceof WorkspaceFailure
          ? error.cause.replace(/\. Restore.*/, '')
          : isOwn
            ? describeFileError(error)
            : 'it is damaged, cut off or not a backup';
      throw new StudioError('bad-input', `${basename(source)} cannot be restored: ${cause}. Nothing was changed.`);
    });
    const restored = new Database(layoutOf(scratch).database);
    try {
      const [theirs, ours] = [new Originals(attachments), new Originals(layoutOf(folder).attachments)];
      const used = usedOriginals(restored);
      let missing = 0;
      for (const sha256 of used) {
        if (await ours.isIntact(sha256, options.signal)) continue;
        if (await theirs.isIntact(sha256, options.signal)) await ours.keep(theirs.pathOf(sha256), options.signal);
        else missing++;
      }
      return { attachments: used.size, missing, ...(await replaceDatabase(folder, restored, basename(source))) };
    } finally {
      restored.close();
    }
  }, folder);
}
