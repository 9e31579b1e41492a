import type { DocumentRef } from '#shared/documents.ts';
import type { Database } from '../store/database.ts';

/** A person has one vote for each document and incident. */
export interface VoteKey extends DocumentRef {
  person: string;
  incident: string;
}

export interface StoredVote extends VoteKey {
  code: string;
  given: string;
  /** The words of the problem on which it was given. */
  context: string;
  /** The series of files, or the hub, that brought it. Empty for a vote that was given here. */
  received: string;
}

/** Selects votes by who gave them, what on, in which incidents, or by words that their context has all of. */
export type VoteSelection =
  { person: string } | { documents: DocumentRef[] } | { incidents: string[] } | { words: string[] };

const SELECT_VOTES = 'SELECT source, document AS id, person, incident, code, given, context, received FROM ratings';
const HAS_KEY = 'source = ? AND document = ? AND person = ? AND incident = ?';
const IS_LISTED = 'IN (SELECT value FROM json_each(?))';

/** The condition in SQL, and the value of its one parameter. */
function writeCondition(selection: VoteSelection): { where: string; value: string } {
  if ('person' in selection) return { where: 'person = ?', value: selection.person };
  if ('incidents' in selection) return { where: `incident ${IS_LISTED}`, value: JSON.stringify(selection.incidents) };
  if ('words' in selection)
    return {
      where: "NOT EXISTS (SELECT 1 FROM json_each(?) WHERE NOT instr(' ' || context || ' ', ' ' || value || ' '))",
      value: JSON.stringify(selection.words),
    };
  return {
    where: "(source, document) IN (SELECT value ->> 'source', value ->> 'id' FROM json_each(?))",
    value: JSON.stringify(selection.documents.map(({ source, id }) => ({ source, id }))),
  };
}

export const listVotes = (db: Database): StoredVote[] => db.all(SELECT_VOTES);

export const listVotesOn = (db: Database, { source, id }: DocumentRef): StoredVote[] =>
  db.all(`${SELECT_VOTES} WHERE source = ? AND document = ?`, source, id);

export const listReceivedVotes = (db: Database, from: string): StoredVote[] =>
  db.all(`${SELECT_VOTES} WHERE received = ?`, from);

/** The latest first. */
export function listVotesWithCodes(db: Database, codes: string[], evenIfReviewed: boolean): StoredVote[] {
  const sql = `${SELECT_VOTES} WHERE code ${IS_LISTED} AND reviewed <= ? ORDER BY given DESC`;
  return db.all(sql, JSON.stringify(codes), Number(evenIfReviewed));
}

export const findVote = (db: Database, { source, id, person, incident }: VoteKey): StoredVote | undefined =>
  db.get(`${SELECT_VOTES} WHERE ${HAS_KEY}`, source, id, person, incident);

export const listVoters = (db: Database): string[] =>
  db.all<{ person: string }>('SELECT DISTINCT person FROM ratings').map(({ person }) => person);

export function putVote(db: Database, vote: Omit<StoredVote, 'received'>): void {
  const sql = `INSERT OR REPLACE INTO ratings (source, document, person, incident, code, given, context)
    VALUES (?, ?, ?, ?, ?, ?, ?)`;
  db.run(sql, vote.source, vote.id, vote.person, vote.incident, vote.code, vote.given, vote.context);
}

/** Of two, the later counts. The same one again may come without its words, once the user may not read them. */
export function putReceivedVote(
  db: Database,
  from: string,
  vote: DocumentRef & { voter: string; code: string; given: string; context: string },
): void {
  const sql = `INSERT INTO ratings (source, document, person, incident, code, given, context, reviewed, received)
    VALUES (?, ?, ?, '', ?, ?, ?, 0, ?)
    ON CONFLICT DO UPDATE SET code = excluded.code, given = excluded.given, context = excluded.context,
      reviewed = reviewed AND excluded.given = given
    WHERE excluded.given >= given`;
  db.run(sql, vote.source, vote.id, vote.voter, vote.code, vote.given, vote.context, from);
}

export function markVotesReviewed(db: Database, { source, id }: DocumentRef, isReviewed: boolean): void {
  db.run('UPDATE ratings SET reviewed = ? WHERE source = ? AND document = ?', Number(isReviewed), source, id);
}

export function renameVoter(db: Database, person: string, newName: string): void {
  db.run('UPDATE ratings SET person = ? WHERE person = ?', newName, person);
}

/** The votes stay, and lose the words of the problem. Returns the contexts that they had, as those may have copies. */
export function eraseVoteContexts(db: Database, selection: VoteSelection): string[] {
  const { where, value } = writeCondition(selection);
  const erased = db.all<{ context: string }>(`SELECT DISTINCT context FROM ratings WHERE ${where}`, value);
  db.run(`UPDATE ratings SET context = '' WHERE ${where}`, value);
  return erased.map(({ context }) => context);
}

export function deleteVote(db: Database, { source, id, person, incident }: VoteKey): void {
  db.run(`DELETE FROM ratings WHERE ${HAS_KEY}`, source, id, person, incident);
}

export function deleteVotes(db: Database, selection: VoteSelection): void {
  const { where, value } = writeCondition(selection);
  db.run(`DELETE FROM ratings WHERE ${where}`, value);
}

export function deleteReceivedVotes(db: Database, from: string): void {
  db.run('DELETE FROM ratings WHERE received = ?', from);
}

export function deleteVotesInSources(db: Database, sources: string[]): void {
  db.run(`DELETE FROM ratings WHERE source ${IS_LISTED}`, JSON.stringify(sources));
}

/** Of one person's votes on a document whose incident begins with the key's, keeps only the latest. */
export function keepLatestVotes(db: Database, { source, id, person, incident }: VoteKey, most: number): void {
  const sql = `DELETE FROM ratings WHERE rowid IN (SELECT rowid FROM ratings
    WHERE source = ? AND document = ? AND person = ? AND incident LIKE ? ORDER BY given DESC LIMIT -1 OFFSET ?)`;
  db.run(sql, source, id, person, `${incident}%`, most);
}
