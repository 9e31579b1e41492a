import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { unzipSync } from 'fflate';
import { Database } from '../store/database.ts';

/** Unpacks the small made-up workspace that the release of this format wrote. */
export function unpackFormat(version: number, folder: string): string {
  const zip = readFileSync(join(import.meta.dirname, `../store/formats/${version}.zip`));
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

/** Works on a workspace's database behind the studio's back. */
export function tamper<Result>(workspace: string, work: (db: Database) => Result): Result {
  const db = new Database(join(workspace, 'studio.db'));
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? join(entry.parentPath, entry.name) : [],
  );

/** Each planted word starts with `zqx` and says where it went in, so a failure names the way that it took. */
export function findPlantedWords(...folders: string[]): string[] {
  const found = folders.flatMap((folder) =>
    filesIn(folder).flatMap((path) => {
      // Closing the file of shared memory would drop the locks that SQLite holds on it.
      const bytes = path.endsWith('-shm') ? '' : readFileSync(path, 'latin1');
      const name = relative(folder, path);
      return [...`${name} ${bytes}`.matchAll(/zqx[a-z]{4,}/gi)].map(([word]) => `${word} in ${name}`);
    }),
  );
  return [...new Set(found)];
}
