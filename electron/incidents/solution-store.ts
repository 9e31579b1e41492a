import type { DocumentRef, Origin } from '#shared/documents.ts';
import type { CollectedSolution } from '#shared/incidents.ts';
import type { Database } from '../store/database.ts';

const DELETED_TITLE = 'A deleted document';

export type StoredSolution = Omit<CollectedSolution, 'rating'>;

/** One that is there already stays as it is, but that it may become shared. False if nothing changed. */
export const addSolution = (
  db: Database,
  incidentId: string,
  { source, id, title, type, addedBy, isShared }: StoredSolution,
): boolean =>
  db.run(
    `INSERT INTO incident_solutions (incident, source, document, title, type, addedBy, shared) VALUES (?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET shared = 1 WHERE excluded.shared > shared`,
    incidentId,
    source,
    id,
    title,
    type,
    addedBy,
    Number(isShared),
  ).changes > 0;

export const removeSolution = (db: Database, incidentId: string, { source, id }: DocumentRef): boolean =>
  db.run('DELETE FROM incident_solutions WHERE incident = ? AND source = ? AND document = ?', incidentId, source, id)
    .changes > 0;

export const listSolutions = (db: Database, incidentId: string): StoredSolution[] =>
  db
    .all<Omit<StoredSolution, 'isShared'> & { shared: number }>(
      'SELECT source, document AS id, title, type, addedBy, shared FROM incident_solutions WHERE incident = ? ORDER BY rowid',
      incidentId,
    )
    .map(({ shared, ...solution }) => ({ ...solution, isShared: shared === 1 }));

export function markSeen(db: Database, incidentId: string, { source, id, title }: Origin): void {
  const sql = 'INSERT OR IGNORE INTO seen_documents (incident, source, document, title) VALUES (?, ?, ?, ?)';
  db.run(sql, incidentId, source, id, title);
}

export const listSeenDocuments = (db: Database, incidentId: string): Origin[] =>
  db.all('SELECT source, document AS id, title FROM seen_documents WHERE incident = ? ORDER BY rowid', incidentId);

/** Takes the titles of erased documents out of all incidents. Returns the incidents that have one as a solution. */
export function eraseTitlesFromIncidents(db: Database, documents: DocumentRef[]): string[] {
  const isListed = "(source, document) IN (SELECT value ->> 'source', value ->> 'id' FROM json_each(?))";
  const listed = JSON.stringify(documents.map(({ source, id }) => ({ source, id })));
  db.run(`DELETE FROM seen_documents WHERE ${isListed}`, listed);
  const sql = `UPDATE incident_solutions SET title = ? WHERE ${isListed} RETURNING incident`;
  return db.all<{ incident: string }>(sql, DELETED_TITLE, listed).map(({ incident }) => incident);
}
