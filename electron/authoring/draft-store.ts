import { createHash, randomInt } from 'node:crypto';
import type { AuthoredType, Conflict, DraftContent, DraftSummary, Revision } from '#shared/authoring.ts';
import type { Origin, SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';

const PREFIXES: Record<AuthoredType, string> = { case: 'CASE', article: 'KB', faq: 'FAQ', help: 'HELP' };
/** None that is easily taken for another. */
const ID_CHARACTERS = '23456789ABCDEFGHJKMNPQRSTVWXYZ';

export interface StoredDraft extends Omit<DraftSummary, 'title' | 'status' | 'hasConflict'> {
  origins: Origin[];
  content: DraftContent;
  published: SolutionDocument | null;
  deleted: string | null;
}

type DraftRow = Omit<StoredDraft, 'origins' | 'content' | 'published'> & {
  origins: string;
  content: string;
  published: string;
};

/** Random, so that two workspaces do not give out the same one, and a customer cannot count the others. */
export const newDraftId = (type: AuthoredType): string =>
  `${PREFIXES[type]}-${Array.from({ length: 6 }, () => ID_CHARACTERS[randomInt(ID_CHARACTERS.length)]).join('')}`;

export function putDraft(
  db: Database,
  { id, type, stage, requested, origins, content, published, deleted }: Omit<StoredDraft, 'updated'>,
): void {
  db.run(
    `INSERT INTO drafts (id, type, stage, requested, origins, content, updated, published, deleted)
     VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)
     ON CONFLICT DO UPDATE SET stage = ?3, requested = ?4, origins = ?5, content = ?6, updated = ?7, published = ?8, deleted = ?9`,
    id,
    type,
    stage,
    requested,
    JSON.stringify(origins),
    JSON.stringify(content),
    new Date().toISOString(),
    JSON.stringify(published),
    deleted,
  );
}

export function findDraft(db: Database, id: string): StoredDraft | undefined {
  const row = db.get<DraftRow>('SELECT * FROM drafts WHERE id = ?', id);
  return (
    row && {
      ...row,
      origins: JSON.parse(row.origins),
      content: JSON.parse(row.content),
      published: JSON.parse(row.published),
    }
  );
}

export function requireDraft(db: Database, id: string, { evenIfDeleted = false } = {}): StoredDraft {
  const draft = findDraft(db, id);
  if (!draft || (draft.deleted && !evenIfDeleted))
    throw new StudioError('not-found', `No document ${id} was written here.`);
  return draft;
}

/** Also of those in the trash. */
export const listDraftOrigins = (db: Database): Pick<StoredDraft, 'id' | 'origins'>[] =>
  db
    .all<{ id: string; origins: string }>('SELECT id, origins FROM drafts ORDER BY id')
    .map(({ id, origins }) => ({ id, origins: JSON.parse(origins) }));

/** The latest change first. */
export const listDrafts = (db: Database): DraftSummary[] =>
  db
    .all<Omit<DraftSummary, 'hasConflict'> & { hasConflict: number }>(
      `SELECT id, type, content ->> 'title' AS title, coalesce(published ->> 'status', 'draft') AS status, stage, requested, updated,
         EXISTS (SELECT 1 FROM draft_conflicts WHERE draft = drafts.id) AS hasConflict
       FROM drafts WHERE deleted IS NULL ORDER BY updated DESC`,
    )
    .map((draft) => ({ ...draft, hasConflict: draft.hasConflict === 1 }));

export const versionOfContent = ({ title, text, attributes }: DraftContent): string =>
  createHash('sha256')
    .update(JSON.stringify([title, text, attributes.map(({ name, value }) => [name, value])]))
    .digest('hex')
    .slice(0, 32);

/** A stored text with its author, who is null where nobody had logged in. */
type TextRow<Text> = Omit<Text, 'content' | 'author'> & { content: string; author: string | null };

const fromTextRow = <Rest>({ content, author, ...rest }: Rest & { content: string; author: string | null }) => ({
  ...rest,
  ...(author && { author }),
  content: JSON.parse(content) as DraftContent,
});

export function putRevision(db: Database, id: string, { saved, event, author, content }: Omit<Revision, 'number'>) {
  const sql =
    'INSERT INTO revisions SELECT ?1, coalesce(max(number), 0) + 1, ?2, ?3, ?4, ?5 FROM revisions WHERE draft = ?1';
  db.run(sql, id, saved, event, JSON.stringify(content), author ?? null);
}

/** Empties the earlier texts. The steps stay, or a studio's copy of the draft would bring them back. */
export function eraseRevisions(db: Database, id: string): void {
  const erased: DraftContent = { title: '', text: 'This text was deleted together with a customer.', attributes: [] };
  const sql =
    'UPDATE revisions SET content = ?1 WHERE draft = ?2 AND content <> (SELECT content FROM drafts WHERE id = ?2)';
  db.run(sql, JSON.stringify(erased), id);
}

export const addRevision = ({ db, user }: Authorship, id: string, event: string, content: DraftContent): void =>
  putRevision(db, id, { saved: new Date().toISOString(), event, author: user?.name, content });

export const revisionsOfDraft = (db: Database, id: string): Revision[] =>
  db
    .all<TextRow<Revision>>(
      'SELECT number, saved, event, author, content FROM revisions WHERE draft = ? ORDER BY number',
      id,
    )
    .map(fromTextRow);

export const conflictsOfDraft = (db: Database, id: string): Conflict[] =>
  db
    .all<TextRow<Conflict>>(
      'SELECT id, saved, author, content FROM draft_conflicts WHERE draft = ? ORDER BY saved, id',
      id,
    )
    .map(fromTextRow);

export function putConflict(db: Database, draftId: string, { id, saved, author, content }: Conflict): void {
  const sql = 'INSERT OR REPLACE INTO draft_conflicts VALUES (?, ?, ?, ?, ?)';
  db.run(sql, draftId, id, saved, author ?? null, JSON.stringify(content));
}

export const lastRevisionOf = (db: Database, id: string): { saved: string; content: string } | undefined =>
  db.get('SELECT saved, content FROM revisions WHERE draft = ? ORDER BY number DESC LIMIT 1', id);
