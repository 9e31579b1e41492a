import { grants, type User } from '#shared/access.ts';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { type DraftState, draftStateSchema, type SharedDraft } from '#shared/replica.ts';
import {
  conflictsOfDraft,
  findDraft,
  putConflict,
  putRevision,
  revisionsOfDraft,
} from '../../authoring/draft-store.ts';
import { storeDraft } from '../../authoring/workflow.ts';
import type { Database } from '../../store/database.ts';
import { versionOf } from './versions.ts';

/** Everyone else gets the published documents alone. */
export const sharesDrafts = ({ role, sources }: User): boolean =>
  role === 'engineer' && grants(sources, TEAM_KNOWLEDGE, 'write');

export const draftIds = (db: Database): string[] => db.all<{ id: string }>('SELECT id FROM drafts').map(({ id }) => id);

/** The schema puts the fields in one order, so that two states can be compared by their JSON. */
export function stateOfDraft(db: Database, id: string): DraftState | undefined {
  const draft = findDraft(db, id);
  return draft && draftStateSchema.parse({ ...draft, conflicts: conflictsOfDraft(db, id) });
}

export function sharedDraftOf(db: Database, id: string): SharedDraft | undefined {
  const state = stateOfDraft(db, id);
  return state && { ...state, revisions: revisionsOfDraft(db, id).map(({ number, ...revision }) => revision) };
}

type Step = { saved: string; event: string };
const keyOf = ({ saved, event }: Step): string => `${saved} ${event}`;

export const versionOfDraft = (state: DraftState, revisions: Step[]): string =>
  versionOf(draftStateSchema.parse(state), [...new Set(revisions.map(keyOf))].sort());

/** The same in the hub and in every studio that agrees with it. */
export function storedVersionOfDraft(db: Database, id: string): string | undefined {
  const state = stateOfDraft(db, id);
  return state && versionOfDraft(state, db.all('SELECT saved, event FROM revisions WHERE draft = ?', id));
}

/** Its revisions are joined with those that are here. */
export function storeSharedDraft(db: Database, { conflicts, revisions, ...draft }: SharedDraft): void {
  storeDraft(db, draft);
  db.run('DELETE FROM draft_conflicts WHERE draft = ?', draft.id);
  for (const conflict of conflicts) putConflict(db, draft.id, conflict);
  const known = new Set(revisionsOfDraft(db, draft.id).map(keyOf));
  for (const revision of revisions) if (!known.has(keyOf(revision))) putRevision(db, draft.id, revision);
}
