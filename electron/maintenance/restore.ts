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
import { listUsedOriginals, Originals } from '../store/originals.ts';
import { GENERATION, leaveNotice, NOTICES, REPLICA_KEY, removeSetting, writeSetting } from '../store/settings.ts';
import { copyDatabase, takeSnapshot } from '../store/snapshots.ts';

const MEMBER = /^(studio\.db|attachments\/[\da-f]{64})$/;

async function unpackBackup(path: string, folder: string, { signal, onProgress }: CallOptions): Promise<void> {
  const { size } = await stat(path);
  await mkdir(layoutOf(folder).attachments);
  const file = createReadStream(path);
  const archive = extract();
  // A failure in the pipeline also ends the loop below, or else is thrown by the `await` after it.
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

/** Puts the backup's database in `scratch`, checked and of today's format. Returns the folder of its originals. */
async function prepare(source: string, scratch: string, options: CallOptions): Promise<string> {
  const isFolder = (await stat(source)).isDirectory();
  if (!isFolder) await unpackBackup(source, scratch, options);
  const from = layoutOf(isFolder ? source : scratch);
  const to = layoutOf(scratch);
  if (!existsSync(from.database)) throw new StudioError('bad-input', 'it is not a backup of a workspace');
  admit(isFolder ? source : scratch);
  if (isFolder) copyDatabase({ path: from.database, mode: 'read' }, to.database);
  const db = new Database(to.database);
  try {
    requireIntact(db, 'integrity_check');
    migrate(db);
    // Workers drop what they remember, and a hub's studios compare their copies anew.
    writeSetting(db, GENERATION, randomUUID());
    removeSetting(db, REPLICA_KEY);
    removeSetting(db, NOTICES);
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

/** Puts the present database among the automatic backups, and returns that folder. One that cannot be read is moved. */
function keepReplaced(folder: string, isReadable: boolean): string | undefined {
  const { database } = layoutOf(folder);
  if (isReadable)
    return takeSnapshot(folder, 'before-restore', (target) => copyDatabase({ path: database, mode: 'read' }, target));
  if (!existsSync(database)) return undefined;
  return takeSnapshot(folder, 'set-aside', (target) => {
    for (const ending of ['', '-wal', '-shm'])
      if (existsSync(database + ending)) renameSync(database + ending, target + ending);
  });
}

function describeFailure(error: unknown): string {
  if (error instanceof WorkspaceFailure) return error.cause.replace(/\. Restore.*/, '');
  if (isSystemError(error) || error instanceof StudioError) return describeFileError(error);
  return 'it is damaged, cut off or not a backup';
}

/** Returns where the database that it replaces is kept, and what to check about access. */
async function replaceDatabase(folder: string, restored: Database, backupName: string) {
  const { database, suspicion } = layoutOf(folder);
  const isReadable = isUsable(folder);
  const kept = keepReplaced(folder, isReadable);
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
      const cause = describeFailure(error);
      throw new StudioError('bad-input', `${basename(source)} cannot be restored: ${cause}. Nothing was changed.`);
    });
    const restored = new Database(layoutOf(scratch).database);
    try {
      const inBackup = new Originals(attachments);
      const inWorkspace = new Originals(layoutOf(folder).attachments);
      const used = listUsedOriginals(restored);
      let missing = 0;
      for (const sha256 of used) {
        if (await inWorkspace.isIntact(sha256, options.signal)) continue;
        if (await inBackup.isIntact(sha256, options.signal))
          await inWorkspace.keep(inBackup.pathOf(sha256), options.signal);
        else missing++;
      }
      return { attachments: used.size, missing, ...(await replaceDatabase(folder, restored, basename(source))) };
    } finally {
      restored.close();
    }
  }, folder);
}
