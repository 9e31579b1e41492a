import type { DocumentRef } from '#shared/documents.ts';
import type { Entry, Route } from '#shared/exchange/conversation.ts';
import { advance, type ConversationState, checkTransaction, EMPTY_CONVERSATION } from '#shared/exchange/rules.ts';
import type { Side, Transaction } from '#shared/exchange/transactions.ts';
import type { Database } from '../store/database.ts';

/**
 * One workspace, the provider's or a hub, owns a conversation's log and puts its transactions in order. Any other
 * follows that log, and keeps its own transactions in an outbox. Tables and files call the log's owner its `home`.
 */
export interface StoredConversation {
  incident: string;
  route: Route;
  /** Whether this workspace owns the log. */
  isHome: 0 | 1;
  /** At a follower, the owner's id, once it has answered. */
  home: string | null;
  /** At the owner, the last transaction that the requester's files have acknowledged. */
  told: string | null;
  /** How far it had come when its last file was saved. */
  saved: string | null;
  state: string | null;
  due: string | null;
  /** Why the last delivery failed. */
  problem: string | null;
  /** At a follower, the contract's coverage as the hub has told it, in JSON. */
  cover: string | null;
}

export interface StoredEntry extends Entry {
  /** Set for one that was made in this workspace. */
  documents?: DocumentRef[];
}

export const findConversation = (db: Database, incidentId: string): StoredConversation | undefined =>
  db.get('SELECT * FROM conversations WHERE incident = ?', incidentId);

export function startConversation(db: Database, incidentId: string, route: Route, ownsLog: boolean): void {
  const sql = 'INSERT OR IGNORE INTO conversations (incident, route, isHome) VALUES (?, ?, ?)';
  db.run(sql, incidentId, route, Number(ownsLog));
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

/** A conversation whose two sides both work in this workspace, with as much of its log as one side may see. */
export interface HostedConversation extends StoredConversation {
  uid: string;
  requester: string;
  last: string | null;
  logged: number;
}

export function listHostedConversations(db: Database, side: Side): HostedConversation[] {
  const seen =
    "transactions WHERE incident = incidents.id AND (?1 = 'provider' OR status = 0 OR content ->> 'from' = ?1)";
  const sql = `SELECT conversations.*, uid, requester,
      (SELECT id FROM ${seen} ORDER BY position DESC LIMIT 1) AS last, (SELECT count(*) FROM ${seen}) AS logged
    FROM conversations JOIN incidents ON incidents.id = incident WHERE route = 'here' AND deleted IS NULL`;
  return db.all(sql, side);
}

export function deleteHeldConversations(db: Database): void {
  db.run("DELETE FROM conversations WHERE route = 'hub'");
}

/** The log in its owner's order, then the outbox. */
export const listEntries = (db: Database, incidentId: string): StoredEntry[] =>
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

/** An entry with a status goes to the end of the log, even if it was in the outbox. */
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

/** The latest transactions with a contact that one author made in this workspace, each with its incident's customer. */
export function listOwnTransactionsWithContact(db: Database, side: Side, author: string | undefined, limit: number) {
  const sql = `SELECT content, requester FROM transactions JOIN incidents ON incidents.id = incident
    WHERE documents IS NOT NULL AND content ->> 'from' = ? AND content ->> 'author' IS ? AND content -> 'contact' IS NOT NULL
    ORDER BY transactions.rowid DESC LIMIT ?`;
  return db
    .all<{ content: string; requester: string }>(sql, side, author ?? null, limit)
    .map(({ content, requester }) => ({ transaction: JSON.parse(content) as Transaction, requester }));
}

/** The incidents that have this text anywhere in a transaction. */
export const listIncidentsMentioning = (db: Database, text: string): string[] =>
  db
    .all<{ incident: string }>('SELECT DISTINCT incident FROM transactions WHERE instr(content, ?)', text)
    .map(({ incident }) => incident);

export const listContactNames = (db: Database, incidentId: string): string[] =>
  listEntries(db, incidentId).flatMap(({ transaction: { contact } }) =>
    contact ? [`${contact.firstName ?? ''} ${contact.lastName ?? ''}`] : [],
  );

export const selectLog = <Item extends Entry>(entries: Item[]): Item[] =>
  entries.filter(({ status }) => status !== null);

export const selectOutbox = (entries: Entry[]): Transaction[] =>
  entries.flatMap(({ transaction, status }) => (status === null ? [transaction] : []));

/** The requester does not see the provider's refused or waiting transactions. */
export const selectVisibleTo = (side: Side, entries: StoredEntry[]): Entry[] =>
  entries
    .filter(({ transaction, status }) => side === 'provider' || transaction.from === side || status === 0)
    .map(({ documents, ...entry }) => entry);

/** Also counts the transactions in the outbox that the log's owner would accept now. */
export const deriveConversationState = (entries: Entry[]): ConversationState =>
  entries.reduce(
    (standing, { transaction, status }) =>
      status === 0 || (status === null && !checkTransaction(standing, transaction))
        ? advance(standing, transaction)
        : standing,
    EMPTY_CONVERSATION,
  );
