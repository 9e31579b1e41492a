import { grants, type User } from '#shared/access.ts';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { type DraftState, draftStateSchema, type SharedDraft } from '#shared/replica.ts';
import { findDraft } from '../../authoring/draft-store.ts';
import {
  listConflicts,
  listRevisions,
  listSteps,
  putRevision,
  replaceConflicts,
  type Step,
} from '../../authoring/revision-store.ts';
import { storeDraft } from '../../authoring/workflow.ts';
import type { Database } from '../../store/database.ts';
import { hashVersion } from './versions.ts';

/** Whether the user's studio exchanges drafts with the hub. Everyone else gets only the published documents. */
export const sharesDrafts = ({ role, sources }: User): boolean =>
  role === 'engineer' && grants(sources, TEAM_KNOWLEDGE, 'write');

/** The schema puts the fields in one order, so that two states can be compared by their JSON. */
export function readDraftState(db: Database, id: string): DraftState | undefined {
  const draft = findDraft(db, id);
  return draft && draftStateSchema.parse({ ...draft, conflicts: listConflicts(db, id) });
}

export function readSharedDraft(db: Database, id: string): SharedDraft | undefined {
  const state = readDraftState(db, id);
  return state && { ...state, revisions: listRevisions(db, id).map(({ number, ...revision }) => revision) };
}

const stepKey = ({ saved, event }: Step): string => `${saved} ${event}`;

export const hashDraft = (state: DraftState, revisions: Step[]): string =>
  hashVersion(draftStateSchema.parse(state), [...new Set(revisions.map(stepKey))].sort());

/** The same in the hub and in every studio that agrees with it. */
export function readDraftVersion(db: Database, id: string): string | undefined {
  const state = readDraftState(db, id);
  return state && hashDraft(state, listSteps(db, id));
}

/** Its revisions are joined with those that are here. */
export function storeSharedDraft(db: Database, { conflicts, revisions, ...draft }: SharedDraft): void {
  storeDraft(db, draft);
  replaceConflicts(db, draft.id, conflicts);
  const known = new Set(listRevisions(db, draft.id).map(stepKey));
  for (const revision of revisions) if (!known.has(stepKey(revision))) putRevision(db, draft.id, revision);
}
