import { collectAttributes } from '#shared/attributes.ts';
import { type AuthoredType, type DraftContent, describeDisclosure, type PublishedStatus } from '#shared/authoring.ts';
import type { OutputOf, ParsedInputOf } from '#shared/contract.ts';
import { DOCUMENT_STATUS_LABELS, type DocumentRef, type SolutionDocument, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { readSectionText, splitIntoBlocks } from '../formats/sections.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import { deleteDocument, putDocument } from '../sources/embedded/document-writer.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import type { DraftChecker } from './draft-check.ts';
import { findDraft, hashContent, newDraftId, putDraft, requireDraft, type StoredDraft } from './draft-store.ts';
import { writeFirstDraft } from './first-draft.ts';
import { judgeIds } from './internal-references.ts';
import {
  addRevision,
  deleteConflict,
  findLastRevision,
  listConflicts,
  listRevisions,
  putConflict,
} from './revision-store.ts';

/** While someone types, a revision is kept this often. */
const REVISION_INTERVAL_MS = 10 * 60_000;

function buildDocument(
  { id, type, origins, content, published }: StoredDraft,
  status: PublishedStatus,
): SolutionDocument {
  const blocks = splitIntoBlocks(content.text);
  const rest = blocks.filter(({ section, text }) => section !== 'Fix' && text.trim());
  const now = new Date().toISOString();
  return {
    id,
    title: content.title.trim(),
    body: rest
      .map(({ heading, text }) => heading + text)
      .join('')
      .trim(),
    created: published?.created ?? now,
    updated: now,
    attributes: collectAttributes(content.attributes),
    source: TEAM_KNOWLEDGE,
    type,
    status,
    format: 'markdown',
    resolution: readSectionText(blocks, 'Fix'),
    origins: origins.length ? origins : undefined,
  };
}

/** Stores the draft, and makes searches find what it has published. */
export function storeDraft(db: Database, draft: Omit<StoredDraft, 'updated'>): void {
  putDraft(db, draft);
  if (draft.published && !draft.deleted) putDocument(db, draft.published);
  else deleteDocument(db, TEAM_KNOWLEDGE, draft.id);
}

export function takeStep(by: Authorship, draft: Omit<StoredDraft, 'updated'>, event: string): void {
  storeDraft(by.db, draft);
  addRevision(by, draft.id, event, draft.content);
}

export function startDraft(
  by: Authorship,
  catalogue: Catalogue,
  documents: DocumentAccess,
  type: AuthoredType,
  references: DocumentRef[],
): string {
  const { db } = by;
  const stored = references.map((reference) => documents.require(reference));
  const origins = stored.map(({ document: { source, id, title } }) => ({ source, id, title }));
  let id = newDraftId(type);
  while (findDraft(db, id)) id = newDraftId(type);
  const content = writeFirstDraft(catalogue, judgeIds(db), type, stored);
  takeStep(
    by,
    { id, type, origins, content, stage: 'editing', requested: null, published: null, deleted: null },
    'Started',
  );
  return id;
}

/** An edit takes the draft out of review. What was published stays so until the next approval. */
export function editDraft(
  { db, user }: Authorship,
  { id, content: change, base }: ParsedInputOf<'authoring.save'>,
): OutputOf<'authoring.save'> {
  const draft = requireDraft(db, id);
  const content = { ...draft.content, ...change };
  const stored = hashContent(draft.content);
  const version = hashContent(content);
  if (version === stored) return { version, isConflict: false };
  if (base && base.version !== stored) {
    const saved = new Date().toISOString();
    putConflict(db, id, { id: `${base.editor} ${base.version}`, saved, author: user?.name, content });
    return { version: stored, isConflict: true };
  }
  if (Date.now() - Date.parse(findLastRevision(db, id)?.saved ?? '') > REVISION_INTERVAL_MS) keepAsRevision(db, draft);
  putDraft(db, { ...draft, content, stage: 'editing', requested: null });
  return { version, isConflict: false };
}

function replaceContent(by: Authorship, draft: StoredDraft, content: DraftContent, event: string): void {
  keepAsRevision(by.db, draft);
  takeStep(by, { ...draft, content, stage: 'editing', requested: null }, event);
}

export function revertDraft(by: Authorship, id: string, number: number): void {
  const draft = requireDraft(by.db, id);
  const content = listRevisions(by.db, id).find((revision) => revision.number === number)?.content;
  if (!content) throw new StudioError('not-found', `${id} has no revision ${number}.`);
  replaceContent(by, draft, content, `Went back to revision ${number}`);
}

export function resolveConflict(by: Authorship, { id, conflictId, taken }: ParsedInputOf<'authoring.resolve'>): void {
  const draft = requireDraft(by.db, id);
  const conflict = listConflicts(by.db, id).find((candidate) => candidate.id === conflictId);
  if (!conflict) throw new StudioError('not-found', `${id} no longer has that conflict.`);
  deleteConflict(by.db, id, conflictId);
  const edit = conflict.author ? `the conflicting edit by ${conflict.author}` : 'the conflicting edit';
  if (taken) replaceContent(by, draft, conflict.content, `Took ${edit}`);
  else addRevision(by, id, `Set aside ${edit}`, conflict.content);
}

/** Keeps the present text as a revision, unless it is one. It has no author, as the draft does not record who typed last. */
function keepAsRevision(db: Database, { id, content }: StoredDraft): void {
  if (findLastRevision(db, id)?.content !== JSON.stringify(content)) addRevision({ db }, id, 'Edited', content);
}

function requireReady(checker: DraftChecker, draft: StoredDraft, status: PublishedStatus, isConfirmed: boolean): void {
  const { id, content } = draft;
  const disclosures = status === 'released' && !isConfirmed ? checker.findDisclosures(draft) : [];
  const faults = [...checker.listGaps(content), ...disclosures.map((found) => `${describeDisclosure(found)}.`)];
  if (faults.length) throw new StudioError('bad-input', `${id} is not ready. ${faults.join(' ')}`);
}

function requireInReview(db: Database, id: string): StoredDraft & { requested: PublishedStatus } {
  const { requested, ...draft } = requireDraft(db, id);
  if (!requested) throw new StudioError('bad-request', `${id} is not in review.`);
  return { ...draft, requested };
}

export function submitDraft(
  by: Authorship,
  checker: DraftChecker,
  id: string,
  requested: PublishedStatus,
  isConfirmed: boolean,
): void {
  const draft = requireDraft(by.db, id);
  requireReady(checker, draft, requested, isConfirmed);
  takeStep(by, { ...draft, stage: 'in-review', requested }, 'Submitted for review');
}

/** The checks run again, as the catalogue or the customers may have changed since. */
export function approveDraft(by: Authorship, checker: DraftChecker, id: string, isConfirmed: boolean): void {
  const draft = requireInReview(by.db, id);
  const status = draft.requested;
  requireReady(checker, draft, status, isConfirmed);
  const published = buildDocument(draft, status);
  takeStep(
    by,
    { ...draft, published, stage: 'published', requested: null },
    `Approved: ${DOCUMENT_STATUS_LABELS[status]}`,
  );
}

export const sendBack = (by: Authorship, id: string, remark: string): void =>
  takeStep(
    by,
    { ...requireInReview(by.db, id), stage: 'editing', requested: null },
    remark ? `Sent back: ${remark}` : 'Sent back',
  );

export function retireDraft(by: Authorship, id: string): void {
  const draft = requireDraft(by.db, id);
  if (!draft.published) throw new StudioError('bad-request', `${id} has never been published.`);
  takeStep(by, { ...draft, published: { ...draft.published, status: 'outdated' } }, 'Marked as outdated');
}
