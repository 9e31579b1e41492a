import type { DocumentRef } from '#shared/documents.ts';
import type { Entry, Route } from '#shared/exchange/conversation.ts';
import { advance, NO_STANDING, refusalOf, type Standing } from '#shared/exchange/rules.ts';
import type { Side, Transaction } from '#shared/exchange/transactions.ts';
import type { Database } from '../store/database.ts';

/** The columns are explained with their table. */
export interface StoredConversation {
  incident: string;
  route: Route;
  isHome: 0 | 1;
  home: string | null;
  told: string | null;
  saved: string | null;
  state: string | null;
  due: string | null;
  problem: string | null;
  cover: string | null;
}

export interface StoredEntry extends Entry {
  /** Set for one that was made in this workspace. */
  documents?: DocumentRef[];
}

export const findConversation = (db: Database, incidentId: string): StoredConversation | undefined =>
  db.get('SELECT * FROM conversations WHERE incident = ?', incidentId);

export function startConversation(db: Database, incidentId: string, route: Route, isHome: boolean): void {
  const sql = 'INSERT OR IGNORE INTO conversations (incident, route, isHome) VALUES (?, ?, ?)';
  db.run(sql, incidentId, route, Number(isHome));
}

export function changeConversation(
  db: Database,
  incidentId: string,
  change: Partial<Omit<StoredConversation, 'incident' | 'route' | 'isHome'>>,
): void {
  for (const [column, value] of Object.entries(change))
    db.run(`UPDATE conversations SET ${column} = ?1 WHERE incident = ?2 AND ${column} IS NOT ?1`, value, incidentId);
}

/** A conversation that goes through the hub. */
export interface HeldConversation {
  uid: string;
  incident: string;
  /** The id and the time of the last transaction in its log. */
  last: string | null;
  moved: string | null;
  logged: number;
  waiting: number;
  problem: string | null;
  /** When its incident was put in the trash. */
  deleted: string | null;
}

export const listHeldConversations = (db: Database): HeldConversation[] =>
  db.all(
    `SELECT uid, incident, problem, deleted,
       (SELECT id FROM transactions WHERE incident = incidents.id AND position ORDER BY position DESC LIMIT 1) AS last,
       (SELECT max(content ->> 'time') FROM transactions WHERE incident = incidents.id AND position) AS moved,
       (SELECT count(position) FROM transactions WHERE incident = incidents.id) AS logged,
       (SELECT count(*) FROM transactions WHERE incident = incidents.id AND position IS NULL) AS waiting
     FROM conversations JOIN incidents ON incidents.id = incident WHERE route = 'hub'`,
  );

export function deleteHeldConversations(db: Database): void {
  db.run("DELETE FROM conversations WHERE route = 'hub'");
}

/** The log in the home's order, then the outbox. */
export const entriesOf = (db: Database, incidentId: string): StoredEntry[] =>
  db
    .all<{ content: string; status: number | null; reason: string | null; documents: string | null }>(
      'SELECT content, status, reason, documents FROM transactions WHERE incident = ? ORDER BY position IS NULL, position, rowid',
      incidentId,
    )
    .map(({ content, status, reason, documents }) => ({
      transaction: JSON.parse(content),
      status,
      reason: reason ?? undefined,
      documents: documents === null ? undefined : JSON.parse(documents),
    }));

/** One with a status goes to the end of the log, also from the outbox. */
export function putEntry(
  db: Database,
  incidentId: string,
  { transaction, status, reason, documents }: StoredEntry,
): void {
  db.run(
    `INSERT INTO transactions (incident, id, position, status, reason, content, documents) VALUES (?1, ?2,
       iif(?3 IS NULL, NULL, (SELECT ifnull(max(position), 0) + 1 FROM transactions WHERE incident = ?1)), ?3, ?4, ?5, ?6)
     ON CONFLICT DO UPDATE SET position = excluded.position, status = ?3, reason = ?4, content = ?5`,
    incidentId,
    transaction.id,
    status,
    reason ?? null,
    JSON.stringify(transaction),
    documents ? JSON.stringify(documents) : null,
  );
}

export function deleteEntries(db: Database, incidentId: string, ids: string[]): void {
  for (const id of ids) db.run('DELETE FROM transactions WHERE incident = ? AND id = ?', incidentId, id);
}

export const logIn = <Item extends Entry>(entries: Item[]): Item[] => entries.filter(({ status }) => status !== null);

export const outboxIn = (entries: Entry[]): Transaction[] =>
  entries.flatMap(({ transaction, status }) => (status === null ? [transaction] : []));

/** What the provider tried in vain is not the requester's business. */
export const seenBy = (side: Side, entries: StoredEntry[]): Entry[] =>
  entries
    .filter(({ transaction, status }) => side === 'provider' || transaction.from === side || status === 0)
    .map(({ documents, ...entry }) => entry);

/** Counts in those of the outbox that would be taken as things stand. */
export const standingOf = (entries: Entry[]): Standing =>
  entries.reduce(
    (standing, { transaction, status }) =>
      status === 0 || (status === null && !refusalOf(standing, transaction))
        ? advance(standing, transaction)
        : standing,
    NO_STANDING,
  );
