import { createHash, randomInt } from 'node:crypto';
import type { AuthoredType, DraftContent, DraftSummary } from '#shared/authoring.ts';
import type { Origin, SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Database } from '../store/database.ts';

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

/** Also of those in the trash. */
export const listDraftIds = (db: Database): string[] =>
  db.all<{ id: string }>('SELECT id FROM drafts').map(({ id }) => id);

/** Even if it is in the trash. */
export const hasDraft = (db: Database, id: string): boolean =>
  db.get('SELECT 1 FROM drafts WHERE id = ?', id) !== undefined;

/** For good, with its revisions and conflicts. */
export function deleteDraft(db: Database, id: string): void {
  db.run('DELETE FROM drafts WHERE id = ?', id);
}

export function deleteDraftsTrashedBefore(db: Database, time: string): void {
  db.run('DELETE FROM drafts WHERE deleted < ?', time);
}

/** The latest change first. */
export const listDrafts = (db: Database): DraftSummary[] =>
  db
    .all<Omit<DraftSummary, 'hasConflict'> & { hasConflict: number }>(
      `SELECT id, type, content ->> 'title' AS title, coalesce(published ->> 'status', 'draft') AS status, stage, requested, updated,
         EXISTS (SELECT 1 FROM draft_conflicts WHERE draft = drafts.id) AS hasConflict
       FROM drafts WHERE deleted IS NULL ORDER BY updated DESC`,
    )
    .map((draft) => ({ ...draft, hasConflict: draft.hasConflict === 1 }));

export const hashContent = ({ title, text, attributes }: DraftContent): string =>
  createHash('sha256')
    .update(JSON.stringify([title, text, attributes.map(({ name, value }) => [name, value])]))
    .digest('hex')
    .slice(0, 32);
