import { type DocumentRef, documentKey, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { findDraft, listDraftOrigins, type StoredDraft } from '../authoring/draft-store.ts';
import { storeDraft } from '../authoring/workflow.ts';
import { refreshModel } from '../incidents/model-store.ts';
import { deleteDocument } from '../sources/embedded/document-writer.ts';
import type { Database } from '../store/database.ts';

// Erasing cuts across all stores, so the SQL that takes out what they copied from each other stands together here.

const LISTED = "IN (SELECT value ->> 'source', value ->> 'id' FROM json_each(?))";
const DELETED_TITLE = 'A deleted document';

/** The votes stay, and lose the words of the problem. So do their copies that wait for a hub. */
export function forgetVoteContexts(db: Database, condition: string, value: string): void {
  db.run(
    `UPDATE hub_outbox SET change = json_set(change, '$.context', '')
     WHERE change ->> 'context' IN (SELECT context FROM ratings WHERE ${condition})`,
    value,
  );
  db.run(`UPDATE ratings SET context = '' WHERE ${condition}`, value);
}

/** The drafts that were written from these documents, or from such drafts. */
export function listDerivedDrafts(db: Database, documents: DocumentRef[]): string[] {
  const reached = new Set(documents.map(documentKey));
  const drafts = listDraftOrigins(db);
  const derived = new Set<string>();
  for (let known = -1; known < derived.size; ) {
    known = derived.size;
    for (const { id, origins } of drafts) {
      if (!origins.some((origin) => reached.has(documentKey(origin)))) continue;
      derived.add(id);
      reached.add(documentKey({ source: TEAM_KNOWLEDGE, id }));
    }
  }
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
  const listed = JSON.stringify(documents.map(({ source, id }) => ({ source, id })));
  for (const { source, id } of documents) deleteDocument(db, source, id);
  forgetVoteContexts(db, `(source, document) ${LISTED}`, listed);
  for (const table of ['seen_documents', 'attribute_proposals', 'hit_counts'])
    db.run(`DELETE FROM ${table} WHERE (source, document) ${LISTED}`, listed);

  const erased = new Set(documents.map(documentKey));
  for (const { id, origins } of listDraftOrigins(db)) {
    const draft = origins.some((origin) => erased.has(documentKey(origin))) && findDraft(db, id);
    if (draft) storeDraft(db, withoutOrigins(draft, erased));
  }

  const sql = `UPDATE incident_solutions SET title = ? WHERE (source, document) ${LISTED} RETURNING incident`;
  return db.all<{ incident: string }>(sql, DELETED_TITLE, listed).map(({ incident }) => incident);
}

export function eraseVotesOn(db: Database, documents: DocumentRef[]): void {
  db.run(
    `DELETE FROM ratings WHERE (source, document) ${LISTED}`,
    JSON.stringify(documents.map(({ source, id }) => ({ source, id }))),
  );
}

/** A graph shows the customer's record and earlier incidents. Those in the trash are built again too. */
export function refreshModelsNaming(db: Database, names: string[]): void {
  const sql = `SELECT id, deleted FROM incidents JOIN incident_models ON incident = id
    WHERE EXISTS (SELECT 1 FROM json_each(?) WHERE instr(nodes, value))`;
  const asWritten = names.map((name) => JSON.stringify(name).slice(1, -1));
  for (const { id, deleted } of db.all<{ id: string; deleted: string | null }>(sql, JSON.stringify(asWritten))) {
    db.run('UPDATE incidents SET deleted = NULL WHERE id = ?', id);
    refreshModel(db, id);
    db.run('UPDATE incidents SET deleted = ? WHERE id = ?', deleted, id);
  }
}

/** Classes are named after what attachments hold, such as exceptions, and are shared by the incidents of a release. */
export function eraseUnusedClasses(db: Database): void {
  db.run(`DELETE FROM object_classes WHERE (release, id) NOT IN (
    SELECT ifnull(release, ''), node.value ->> 'classId' FROM incident_models, json_each(nodes) AS node)`);
}
