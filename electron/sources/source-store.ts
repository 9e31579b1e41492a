import type { DocumentType, SolutionSource } from '#shared/documents.ts';
import type { Database } from '../store/database.ts';

/** Even if it is in the trash. */
export const hasSource = (db: Database, name: string): boolean =>
  db.get('SELECT 1 FROM sources WHERE name = ?', name) !== undefined;

export const isSourceInUse = (db: Database, name: string): boolean =>
  db.get('SELECT 1 FROM sources WHERE name = ? AND deleted IS NULL', name) !== undefined;

export const sourceNames = (db: Database): string[] =>
  db.all<{ name: string }>('SELECT name FROM sources WHERE deleted IS NULL ORDER BY name').map(({ name }) => name);

export const listSources = (db: Database): SolutionSource[] =>
  db
    .all<Omit<SolutionSource, 'folders'> & { folders: string }>(
      `SELECT name, type, updated, (SELECT coalesce(sum(size - deletions), 0) FROM segments WHERE source = name) AS documents,
         (SELECT json_group_array(folder) FROM synced_folders WHERE source = name) AS folders
       FROM sources WHERE deleted IS NULL ORDER BY name`,
    )
    .map((source) => ({ ...source, folders: JSON.parse(source.folders) }));

/** Adds the source, or notes that it has just been written to. */
export function putSource(db: Database, name: string, type: DocumentType): void {
  const sql =
    'INSERT INTO sources (name, type, updated) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET updated = excluded.updated';
  db.run(sql, name, type, new Date().toISOString());
}

/** Returns false if there is no such source. */
export const trashSource = (db: Database, name: string): boolean =>
  db.run('UPDATE sources SET deleted = ? WHERE name = ?', new Date().toISOString(), name).changes > 0;

/** Takes it out of the trash, if it is there. */
export function restoreSource(db: Database, name: string): void {
  db.run('UPDATE sources SET deleted = NULL WHERE name = ? AND deleted IS NOT NULL', name);
}

/** Their documents and their part of the index go with them. */
export function deleteSources(db: Database, names: string[]): void {
  db.run('DELETE FROM sources WHERE name IN (SELECT value FROM json_each(?))', JSON.stringify(names));
}

/** Of these, deletes the ones that hold no document. */
export function deleteEmptySources(db: Database, names: string[]): void {
  const sql = `DELETE FROM sources WHERE name IN (SELECT value FROM json_each(?))
    AND NOT EXISTS (SELECT 1 FROM documents WHERE source = name)`;
  db.run(sql, JSON.stringify(names));
}

export function deleteSourceIfTrashed(db: Database, name: string): void {
  db.run('DELETE FROM sources WHERE name = ? AND deleted IS NOT NULL', name);
}

export function eraseTrashedSources(db: Database, before: string): void {
  db.run('DELETE FROM sources WHERE deleted < ?', before);
}
