import { type DocumentRef, documentKey, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { findDraft, listDraftOrigins, type StoredDraft } from '../authoring/draft-store.ts';
import { storeDraft } from '../authoring/workflow.ts';
import { eraseTitlesFromIncidents } from '../incidents/solution-store.ts';
import { deleteHitCounts } from '../ratings/hit-counter.ts';
import { eraseVoteContexts, type VoteSelection } from '../ratings/vote-store.ts';
import { deleteProposalsOn } from '../sources/attribute-proposal-store.ts';
import { deleteDocument } from '../sources/embedded/document-writer.ts';
import type { Database } from '../store/database.ts';
import { eraseQueuedContexts } from '../sync/hub/at-studio/outbox-store.ts';

/** The votes stay, and lose the words of the problem. So do their copies that wait for a hub. */
export function forgetVoteContexts(db: Database, selection: VoteSelection): void {
  eraseQueuedContexts(db, eraseVoteContexts(db, selection));
}

/** The drafts that were written from these documents, or from such drafts. */
export function listDerivedDrafts(db: Database, documents: DocumentRef[]): string[] {
  const reached = new Set(documents.map(documentKey));
  const drafts = listDraftOrigins(db);
  const derived = new Set<string>();
  let countBefore: number;
  do {
    countBefore = derived.size;
    for (const { id, origins } of drafts) {
      if (!origins.some((origin) => reached.has(documentKey(origin)))) continue;
      derived.add(id);
      reached.add(documentKey({ source: TEAM_KNOWLEDGE, id }));
    }
  } while (derived.size > countBefore);
  return [...derived];
}

function withoutOrigins(draft: StoredDraft, erased: Set<string>): StoredDraft {
  const origins = draft.origins.filter((origin) => !erased.has(documentKey(origin)));
  const published = draft.published && { ...draft.published, origins: origins.length ? origins : undefined };
  return { ...draft, origins, published };
}

/** Deletes documents, and their titles wherever those were copied. Returns the incidents that had one as a solution. */
export function eraseDocuments(db: Database, documents: DocumentRef[]): string[] {
  if (!documents.length) return [];
  for (const { source, id } of documents) deleteDocument(db, source, id);
  forgetVoteContexts(db, { documents });
  deleteProposalsOn(db, documents);
  deleteHitCounts(db, documents);

  const erased = new Set(documents.map(documentKey));
  for (const { id, origins } of listDraftOrigins(db)) {
    const draft = origins.some((origin) => erased.has(documentKey(origin))) && findDraft(db, id);
    if (draft) storeDraft(db, withoutOrigins(draft, erased));
  }

  return eraseTitlesFromIncidents(db, documents);
}
