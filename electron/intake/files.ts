import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { compareText } from '#shared/collections.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { formatCount } from '#shared/wording.ts';

export interface InputFile {
  /** As the user knows it: the chosen folder's name and the way down from there. */
  name: string;
  path: string;
  bytes: number;
}

interface FoundFile extends InputFile {
  /** The way down from the chosen folder. Absent for a file that was chosen by itself. */
  withinFolder?: string;
}

export interface FileListing {
  files: FoundFile[];
  passedOver: { name: string; reason: string }[];
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EISDIR: 'it is a folder',
};

export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  (error as NodeJS.ErrnoException | undefined)?.syscall !== undefined;

export const describeFileError = (error: unknown): string =>
  SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? describeError(error);

/** What file managers and version control leave behind. */
export const isClutter = (name: string): boolean => /^(\.git|\.svn|\.DS_Store|Thumbs\.db|__MACOSX|\._.*)$/.test(name);

/** Lists the files in and below `paths`, in a stable order. Links inside a folder are not followed. */
export async function listFiles(paths: string[], mostFiles: number): Promise<FileListing> {
  const listing: FileListing = { files: [], passedOver: [] };

  function add(file: FoundFile): void {
    if (listing.files.push(file) <= mostFiles) return;
    throw new StudioError('limit', `${file.name}: more than ${formatCount(mostFiles)} files were given at once.`);
  }

  async function walk(folder: string, folderName: string, prefix: string): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      if (isClutter(entry.name)) continue;
      const path = join(folder, entry.name);
      const withinFolder = prefix + entry.name;
      const name = `${folderName}/${withinFolder}`;
      try {
        if (entry.isDirectory()) await walk(path, folderName, `${withinFolder}/`);
        else if (entry.isFile()) add({ name, path, withinFolder, bytes: (await stat(path)).size });
        else listing.passedOver.push({ name, reason: 'Links and devices inside a folder are not followed.' });
      } catch (error) {
        if (error instanceof StudioError) throw error;
        listing.passedOver.push({ name, reason: describeFileError(error) });
      }
    }
  }

  for (const given of paths) {
    const path = resolve(given);
    try {
      const stats = await stat(path);
      if (stats.isDirectory()) await walk(path, basename(path), '');
      else if (stats.isFile()) add({ name: basename(path), path, bytes: stats.size });
      else throw new Error('not a regular file; save it to one first');
    } catch (error) {
      throw error instanceof StudioError
        ? error
        : new StudioError('bad-input', `${given}: ${describeFileError(error)}`);
    }
  }
  return listing;
}

/** `app.log` becomes `app (2).log` while the name is taken. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let candidate = name;
  for (let copy = 2; taken.has(candidate); copy++) candidate = name.replace(/(\.[^./]*)?$/, ` (${copy})$1`);
  return candidate;
}
