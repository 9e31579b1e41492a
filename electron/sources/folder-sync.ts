import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ParsedInputOf } from '#shared/contract.ts';
import { LIMITS } from '#shared/limits.ts';
import { listFiles } from '../intake/files.ts';
import type { Database } from '../store/database.ts';
import { deleteDocument } from './embedded/document-writer.ts';

export type ImportRequest = ParsedInputOf<'documents.import'>;

export interface PageFile {
  path: string;
  id: string;
}

const exists = (path: string): boolean => statSync(path, { throwIfNoEntry: false }) !== undefined;

export const foldersAmong = (paths: string[]): string[] =>
  paths.map((path) => resolve(path)).filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());

/** Changes when a file in the folder is added, removed or written. */
export async function fingerprintOf(folder: string): Promise<string> {
  const hash = createHash('sha256');
  for (const { path, bytes } of (await listFiles([folder], LIMITS.filesPerImport)).files)
    hash.update(`${path} ${bytes} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}\n`);
  return hash.digest('hex');
}

/**
 * Notes which file gave which document, and removes the documents whose file is gone or now has another id. One whose
 * file is still there but could not be read stays. Returns how many were removed.
 */
export function keepInSync(
  db: Database,
  source: string,
  folder: string,
  fingerprint: string,
  pages: PageFile[],
  { paths, columns, ...options }: ImportRequest,
): number {
  const known = db.get<{ pages: string }>(
    'SELECT pages FROM synced_folders WHERE source = ? AND folder = ?',
    source,
    folder,
  );
  if (!known && pages.length === 0) return 0;
  const ids = new Set(pages.map(({ id }) => id));
  const read = new Set(pages.map(({ path }) => path));
  const missing = (JSON.parse(known?.pages ?? '[]') as PageFile[]).filter(({ id }) => !ids.has(id));
  const kept = new Set(missing.filter(({ path }) => !read.has(path) && exists(path)));
  return db.write(() => {
    const sql =
      'INSERT OR REPLACE INTO synced_folders (source, folder, fingerprint, options, pages) VALUES (?, ?, ?, ?, ?)';
    db.run(
      sql,
      source,
      folder,
      fingerprint,
      JSON.stringify({ ...options, source }),
      JSON.stringify([...pages, ...kept]),
    );
    return missing.filter((page) => !kept.has(page) && deleteDocument(db, source, page.id)).length;
  });
}

/** The imports that would bring the changed folders up to date. One that is missing or empty may only be unmounted, and is left alone. */
export async function dueImports(db: Database): Promise<ImportRequest[]> {
  const sql =
    'SELECT folder, fingerprint, options FROM synced_folders JOIN sources ON name = source WHERE deleted IS NULL';
  const due: ImportRequest[] = [];
  for (const { folder, fingerprint, options } of db.all<{ folder: string; fingerprint: string; options: string }>(
    sql,
  )) {
    if (exists(folder) && (await fingerprintOf(folder)) !== fingerprint)
      due.push({ ...JSON.parse(options), paths: [folder] });
  }
  return due;
}
