import type { Conflict, DraftContent, Revision } from '#shared/authoring.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';

// The other texts of a draft: its revisions, and the edits that conflict with it.

/** The author is null where nobody had logged in. */
type TextRow<Text> = Omit<Text, 'content' | 'author'> & { content: string; author: string | null };

/** A revision without its text. */
export type Step = Pick<Revision, 'saved' | 'event'>;

const parseTextRow = <Rest>({ content, author, ...rest }: Rest & { content: string; author: string | null }) => ({
  ...rest,
  ...(author && { author }),
  content: JSON.parse(content) as DraftContent,
});

export function putRevision(db: Database, draftId: string, revision: Omit<Revision, 'number'>): void {
  const { saved, event, author, content } = revision;
  const sql = `INSERT INTO revisions (draft, number, saved, event, content, author)
    SELECT ?1, coalesce(max(number), 0) + 1, ?2, ?3, ?4, ?5 FROM revisions WHERE draft = ?1`;
  db.run(sql, draftId, saved, event, JSON.stringify(content), author ?? null);
}

export const addRevision = ({ db, user }: Authorship, draftId: string, event: string, content: DraftContent): void =>
  putRevision(db, draftId, { saved: new Date().toISOString(), event, author: user?.name, content });

export function listRevisions(db: Database, draftId: string): Revision[] {
  const sql = 'SELECT number, saved, event, author, content FROM revisions WHERE draft = ? ORDER BY number';
  return db.all<TextRow<Revision>>(sql, draftId).map(parseTextRow);
}

export const listSteps = (db: Database, draftId: string): Step[] =>
  db.all('SELECT saved, event FROM revisions WHERE draft = ?', draftId);

/** Its content is left as JSON. */
export const findLastRevision = (db: Database, draftId: string): { saved: string; content: string } | undefined =>
  db.get('SELECT saved, content FROM revisions WHERE draft = ? ORDER BY number DESC LIMIT 1', draftId);

/** Empties the earlier texts. The steps stay, or a studio's copy of the draft would bring them back. */
export function eraseRevisions(db: Database, draftId: string): void {
  const erased: DraftContent = { title: '', text: 'This text was deleted together with a customer.', attributes: [] };
  const sql =
    'UPDATE revisions SET content = ?1 WHERE draft = ?2 AND content <> (SELECT content FROM drafts WHERE id = ?2)';
  db.run(sql, JSON.stringify(erased), draftId);
}

export function listConflicts(db: Database, draftId: string): Conflict[] {
  const sql = 'SELECT id, saved, author, content FROM draft_conflicts WHERE draft = ? ORDER BY saved, id';
  return db.all<TextRow<Conflict>>(sql, draftId).map(parseTextRow);
}

/** Of all drafts that are not in the trash. */
export function countConflicts(db: Database): number {
  const sql = 'SELECT count(*) AS count FROM draft_conflicts JOIN drafts ON drafts.id = draft WHERE deleted IS NULL';
  return db.get<{ count: number }>(sql)?.count ?? 0;
}

export function putConflict(db: Database, draftId: string, { id, saved, author, content }: Conflict): void {
  const sql = 'INSERT OR REPLACE INTO draft_conflicts (draft, id, saved, author, content) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, draftId, id, saved, author ?? null, JSON.stringify(content));
}

export function deleteConflict(db: Database, draftId: string, conflictId: string): void {
  db.run('DELETE FROM draft_conflicts WHERE draft = ? AND id = ?', draftId, conflictId);
}

export function replaceConflicts(db: Database, draftId: string, conflicts: Conflict[]): void {
  db.run('DELETE FROM draft_conflicts WHERE draft = ?', draftId);
  for (const conflict of conflicts) putConflict(db, draftId, conflict);
}
