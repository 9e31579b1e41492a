import { randomUUID } from 'node:crypto';
import type { AttributeValue } from '#shared/attributes.ts';
import { StudioError } from '#shared/errors.ts';
import type { ExchangeState } from '#shared/exchange/states.ts';
import {
  type Evidence,
  type IncidentFields,
  type IncidentStatus,
  type IncidentSummary,
  incidentFieldsSchema,
} from '#shared/incidents.ts';
import { decideStatus, FIRST_STATUS, type Move } from '#shared/life-cycle.ts';
import { isSameCustomer } from '#shared/roles.ts';
import type { SearchTerms } from '#shared/search.ts';
import type { GivenAnswer } from '#shared/wizard.ts';
import type { Database } from '../store/database.ts';

const FIELDS = incidentFieldsSchema.keyof().options;

/** What an incident holds as JSON. */
export interface IncidentParts {
  search: SearchTerms;
  answers: GivenAnswer[];
  evidence: Evidence[];
  /** Those that were confirmed on closing. */
  attributes: AttributeValue[];
}

export type StoredIncident = IncidentFields & { id: string };

interface ExchangeColumns {
  state: ExchangeState | null;
  due: string | null;
}

const describeExchange = (row?: ExchangeColumns) =>
  row?.state ? { exchange: { state: row.state, due: row.due ?? undefined } } : {};

const noSuchIncident = (id: string) => new StudioError('not-found', `There is no incident ${id}.`);

export function createIncident(
  db: Database,
  given: Partial<IncidentFields>,
  uid: string = randomUUID(),
  changed: Record<string, string> = {},
): string {
  const defaults: IncidentFields = {
    subject: '',
    description: '',
    requester: '',
    category: '',
    priority: 'medium',
    status: FIRST_STATUS.atVendor,
    reported: new Date().toISOString(),
    timeZone: 'UTC',
    cause: '',
    fix: '',
    reply: '',
  };
  const sql = `INSERT INTO incidents (uid, changed, ${FIELDS.join()}) VALUES (?, ?, ${FIELDS.map(() => '?').join()}) RETURNING id`;
  const row = db.get<{ id: string }>(
    sql,
    uid,
    JSON.stringify(changed),
    ...FIELDS.map((field) => given[field] ?? defaults[field]),
  );
  if (!row) throw new StudioError('workspace', 'The incident could not be stored.');
  return row.id;
}

/** The newest first. With a `customer`, only theirs. */
export const listIncidents = (db: Database, customer?: string): IncidentSummary[] =>
  db
    .all<IncidentSummary & ExchangeColumns>(
      `SELECT id, subject, requester, priority, status, reported, state, due
       FROM incidents LEFT JOIN conversations ON incident = id WHERE deleted IS NULL ORDER BY number DESC`,
    )
    .filter(({ requester }) => customer === undefined || isSameCustomer(requester, customer))
    .map(({ state, due, ...summary }) => ({ ...summary, ...describeExchange({ state, due }) }));

export interface IncidentIdentity {
  id: string;
  /** The same in every workspace that the incident travels to. */
  uid: string;
  requester: string;
}

/** The oldest first. */
export const listIncidentIdentities = (db: Database, { withTrash = false } = {}): IncidentIdentity[] =>
  db.all('SELECT id, uid, requester FROM incidents WHERE ? OR deleted IS NULL ORDER BY number', Number(withTrash));

/** Also one in the trash. */
export const hasIncident = (db: Database, id: string): boolean =>
  db.get('SELECT 1 FROM incidents WHERE id = ?', id) !== undefined;

export const listIncidentsTrashedBefore = (db: Database, time: string): string[] =>
  db.all<{ id: string }>('SELECT id FROM incidents WHERE deleted < ?', time).map(({ id }) => id);

export const readExchangeSummary = (db: Database, id: string): Pick<IncidentSummary, 'exchange'> =>
  describeExchange(db.get('SELECT state, due FROM incidents JOIN conversations ON incident = id WHERE id = ?', id));

/** The customer's incidents that were reported in the days before this one, the latest first. */
export function listEarlierIncidents(
  db: Database,
  { requester, reported }: Pick<IncidentFields, 'requester' | 'reported'>,
  { days, limit }: { days: number; limit: number },
): Omit<IncidentSummary, 'priority'>[] {
  const sql = `SELECT id, subject, requester, status, reported FROM incidents
    WHERE deleted IS NULL AND requester <> '' AND requester = ? COLLATE NOCASE AND julianday(?) - julianday(reported) BETWEEN 1e-6 AND ?
    ORDER BY reported DESC LIMIT ?`;
  return db.all(sql, requester, reported, days, limit);
}

export const findIncident = (db: Database, id: string): StoredIncident | undefined =>
  db.get(`SELECT id, ${FIELDS.join()} FROM incidents WHERE id = ? AND deleted IS NULL`, id);

/** To a `customer`, another's incident is missing in just the same way as one that does not exist. */
export function requireIncident(db: Database, id: string, customer?: string): StoredIncident {
  const row = findIncident(db, id);
  if (!row || (customer !== undefined && !(customer && isSameCustomer(row.requester, customer))))
    throw noSuchIncident(id);
  return row;
}

function setColumn(
  db: Database,
  id: string,
  column: keyof IncidentFields | keyof IncidentParts | 'deleted',
  value: string | null,
  time = new Date().toISOString(),
): void {
  const sql = `UPDATE incidents SET changed = iif(${column} IS ?1, changed, json_set(changed, '$.${column}', ?2)), ${column} = ?1 WHERE id = ?3`;
  if (!db.run(sql, value, time, id).changes) throw noSuchIncident(id);
}

/** A status is changed by `moveIncident` instead. `times` are given for changes that were made in another workspace. */
export function updateIncident(
  db: Database,
  id: string,
  fields: Partial<Omit<IncidentFields, 'status'>>,
  times: Record<string, string> = {},
): void {
  db.write(() => {
    for (const field of FIELDS)
      if (field !== 'status' && fields[field] !== undefined) setColumn(db, id, field, fields[field], times[field]);
  });
}

/** The one way to change a status. Throws if the life cycle refuses the move. Returns whether the status has changed. */
export function moveIncident(db: Database, id: string, move: Move, time?: string): boolean {
  const row = db.get<{ status: IncidentStatus }>('SELECT status FROM incidents WHERE id = ?', id);
  if (!row) throw noSuchIncident(id);
  const outcome = decideStatus({ id, status: row.status, ...readExchangeSummary(db, id) }, move);
  if ('refusal' in outcome) throw new StudioError('bad-request', outcome.refusal);
  setColumn(db, id, 'status', outcome.status, time);
  return outcome.status !== row.status;
}

export const setIncidentDeleted = (db: Database, id: string, isDeleted: boolean): void =>
  setColumn(db, id, 'deleted', isDeleted ? new Date().toISOString() : null);

export const setIncidentPart = <Part extends keyof IncidentParts>(
  db: Database,
  id: string,
  part: Part,
  value: IncidentParts[Part] | null,
  time?: string,
): void => setColumn(db, id, part, value && JSON.stringify(value), time);

export const readIncidentPart = <Part extends keyof IncidentParts>(
  db: Database,
  id: string,
  part: Part,
): IncidentParts[Part] | null =>
  JSON.parse(db.get<{ json: string | null }>(`SELECT ${part} AS json FROM incidents WHERE id = ?`, id)?.json ?? 'null');

/** What tells an incident and its changes apart across workspaces. */
export function readLineage(db: Database, id: string): { uid: string; changed: Record<string, string> } {
  const row = db.get<{ uid: string; changed: string }>('SELECT uid, changed FROM incidents WHERE id = ?', id);
  if (!row) throw noSuchIncident(id);
  return { uid: row.uid, changed: JSON.parse(row.changed) };
}

/** Also one in the trash. */
export const findIncidentByUid = (db: Database, uid: string): { id: string; requester: string } | undefined =>
  db.get('SELECT id, requester FROM incidents WHERE uid = ?', uid);

export function setIncidentUid(db: Database, id: string, uid: string): void {
  db.run('UPDATE incidents SET uid = ? WHERE id = ?', uid, id);
}

/** For good, with all rows that belong to them. */
export function deleteIncidents(db: Database, ids: string[]): void {
  db.run('DELETE FROM incidents WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(ids));
}

/** Lets `work` find an incident that may be in the trash, and leaves it there without recording a change. */
export function reachIntoTrash(db: Database, id: string, work: () => void): void {
  db.write(() => {
    const row = db.get<{ deleted: string | null }>('SELECT deleted FROM incidents WHERE id = ?', id);
    db.run('UPDATE incidents SET deleted = NULL WHERE id = ?', id);
    work();
    db.run('UPDATE incidents SET deleted = ? WHERE id = ?', row?.deleted ?? null, id);
  });
}
