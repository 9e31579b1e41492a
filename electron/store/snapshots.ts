import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { Database } from './database.ts';
import { layoutOf } from './layout.ts';
import { isOriginal } from './originals.ts';
import { createPrivateFile, makePrivateFolder } from './privacy.ts';

export const SNAPSHOT_DAYS = 30;

/** The database as of one commit. It has a connection of its own, as the caller's may hold the write lock. */
export function copyDatabase({ path, mode }: Pick<Database, 'path' | 'mode'>, target: string): void {
  const reader = new Database(path, mode === 'write' ? 'read' : mode);
  try {
    createPrivateFile(target);
    reader.run('VACUUM INTO ?', target);
  } finally {
    reader.close();
  }
  const copy = openSync(target, 'r+');
  fsyncSync(copy);
  closeSync(copy);
}

/** An original never changes, so a second name for it is as good as a copy, and takes no room. */
function linkOriginals(from: string, to: string): void {
  makePrivateFolder(to);
  for (const name of existsSync(from) ? readdirSync(from).filter(isOriginal) : []) {
    try {
      linkSync(join(from, name), join(to, name));
    } catch {
      copyFileSync(join(from, name), join(to, name));
    }
  }
}

/** Makes a workspace inside `backups/`, whose database `fill` puts in place. Returns its folder. */
export function takeSnapshot(folder: string, occasion: string, fill: (database: string) => void): string {
  const { backups, attachments } = layoutOf(folder);
  const snapshot = join(backups, `${new Date().toISOString().replace(/[:.]/g, '-')}-${occasion}`);
  const unfinished = join(backups, `${occasion}.part`);
  rmSync(unfinished, { recursive: true, force: true });
  makePrivateFolder(backups);
  makePrivateFolder(unfinished);
  try {
    linkOriginals(attachments, layoutOf(unfinished).attachments);
    fill(layoutOf(unfinished).database);
  } catch (error) {
    rmSync(unfinished, { recursive: true, force: true });
    throw error;
  }
  renameSync(unfinished, snapshot);
  return snapshot;
}

/** The latest first. */
export function listSnapshots(folder: string): string[] {
  const { backups } = layoutOf(folder);
  const names = existsSync(backups) ? readdirSync(backups).filter((name) => /^\d{4}-[\d-]+T[\d-]+Z-/.test(name)) : [];
  return names
    .sort()
    .reverse()
    .map((name) => join(backups, name));
}

/** A database that was set aside as damaged may be all that is left of the latest work, so it stays. */
export function removeOldSnapshots(folder: string, now: Date): void {
  for (const snapshot of listSnapshots(folder))
    if (!snapshot.endsWith('-set-aside') && now.getTime() - statSync(snapshot).mtimeMs > SNAPSHOT_DAYS * 86_400_000)
      rmSync(snapshot, { recursive: true, force: true });
}
