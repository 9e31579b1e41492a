import type { DocumentRef } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import {
  type CollectedSolution,
  type IncidentFields,
  type IncidentSummary,
  incidentFieldsSchema,
} from '#shared/incidents.ts';
import type { SearchTerms } from '#shared/search.ts';
import { requireDocument } from '../repositories/embedded/documents.ts';
import type { Database } from '../store/database.ts';

const FIELDS = incidentFieldsSchema.keyof().options;

const noSuchIncident = (id: string) => new StudioError('not-found', `There is no incident ${id}.`);

export function createIncident(db: Database, given: Partial<IncidentFields>): string {
  const defaults: IncidentFields = {
    subject: '',
    description: '',
    requester: '',
    priority: 'medium',
    status: 'new',
    reported: new Date().toISOString(),
    timeZone: 'UTC',
  };
  const sql = `INSERT INTO incidents (${FIELDS.join()}) VALUES (${FIELDS.map(() => '?').join()}) RETURNING id`;
  const row = db.get<{ id: string }>(sql, ...FIELDS.map((field) => given[field] ?? defaults[field]));
  if (!row) throw new StudioError('workspace', 'The incident could not be stored.');
  return row.id;
}

export const listIncidents = (db: Database): IncidentSummary[] =>
  db.all(
    'SELECT id, subject, requester, priority, status, reported FROM incidents WHERE deleted IS NULL ORDER BY number DESC',
  );

export function requireIncident(db: Database, id: string): IncidentFields & { id: string } {
  const row = db.get<IncidentFields & { id: string }>(
    `SELECT id, ${FIELDS.join()} FROM incidents WHERE id = ? AND deleted IS NULL`,
    id,
  );
  if (!row) throw noSuchIncident(id);
  return row;
}

function setColumn(
  db: Database,
  id: string,
  column: keyof IncidentFields | 'search' | 'deleted',
  value: string | null,
): void {
  if (!db.run(`UPDATE incidents SET ${column} = ? WHERE id = ?`, value, id).changes) throw noSuchIncident(id);
}

export function updateIncident(db: Database, id: string, fields: Partial<IncidentFields>): void {
  db.write(() => {
    for (const field of FIELDS) if (fields[field] !== undefined) setColumn(db, id, field, fields[field]);
  });
}

export const setIncidentDeleted = (db: Database, id: string, isDeleted: boolean): void =>
  setColumn(db, id, 'deleted', isDeleted ? new Date().toISOString() : null);

export const saveSearch = (db: Database, id: string, terms: SearchTerms | null): void =>
  setColumn(db, id, 'search', terms && JSON.stringify(terms));

export const savedSearch = (db: Database, id: string): SearchTerms | null =>
  JSON.parse(db.get<{ search: string | null }>('SELECT search FROM incidents WHERE id = ?', id)?.search ?? 'null');

export function setSolution(db: Database, incidentId: string, { source, id }: DocumentRef, isKept: boolean): void {
  requireIncident(db, incidentId);
  if (!isKept) {
    db.run('DELETE FROM incident_solutions WHERE incident = ? AND source = ? AND document = ?', incidentId, source, id);
    return;
  }
  const { title, type } = requireDocument(db, { source, id }).document;
  db.run('INSERT OR IGNORE INTO incident_solutions VALUES (?, ?, ?, ?, ?)', incidentId, source, id, title, type);
}

export const solutionsOf = (db: Database, incidentId: string): Omit<CollectedSolution, 'rating'>[] =>
  db.all(
    'SELECT source, document AS id, title, type FROM incident_solutions WHERE incident = ? ORDER BY rowid',
    incidentId,
  );
