import { chmodSync, chownSync, closeSync, lstatSync, mkdirSync, openSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isScratchName, listNames } from '../intake/scratch.ts';

export const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;
const FOR_OTHERS = 0o077;
const OWN_NAMES =
  /^(studio\.db(-wal|-shm|-journal)?|attachments|backups|transfers|damaged|window|hub-credentials\.json)$/;

/** What root makes in another account's workspace, as under `sudo`, would otherwise be closed to that account. */
export function giveToFolderOwner(path: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(dirname(path));
  if (uid !== 0) ignoreRefusal(() => chownSync(path, uid, gid));
}

export function makePrivateFolder(folder: string): void {
  if (mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER })) giveToFolderOwner(folder);
}

/** SQLite would make the file readable by all. It gives its logs the mode of the database. */
export function createPrivateFile(path: string): void {
  // An existing database is never opened here: closing it would drop the locks that SQLite holds in this process.
  ignoreRefusal(() => {
    closeSync(openSync(path, 'wx', PRIVATE_FILE));
    giveToFolderOwner(path);
  });
}

/** Some file systems have no owners or modes. */
function ignoreRefusal(change: () => unknown): void {
  try {
    change();
  } catch {}
}

/** Returns whether it is a folder that was open until now. Links are not followed, and what others own is left alone. */
function closeToOthers(path: string): boolean {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry || entry.isSymbolicLink() || entry.uid !== process.getuid?.() || !(entry.mode & FOR_OTHERS)) return false;
  ignoreRefusal(() => chmodSync(path, entry.mode & PRIVATE_FOLDER));
  return entry.isDirectory() && !(lstatSync(path).mode & FOR_OTHERS);
}

function closeTree(path: string): void {
  if (closeToOthers(path)) for (const name of listNames(path)) closeTree(join(path, name));
}

/** A folder that also holds other things, such as a home folder, keeps its own mode. */
export function makeWorkspacePrivate(folder: string): void {
  const names = listNames(folder);
  const own = names.filter((name) => OWN_NAMES.test(name) || isScratchName(name));
  for (const name of own) closeTree(join(folder, name));
  if (own.length === names.length) closeToOthers(realpathSync(folder));
}
