import { collectAttributes } from '#shared/attributes.ts';
import { type AuthoredType, type DraftContent, describeDisclosure, type PublishedStatus } from '#shared/authoring.ts';
import { DOCUMENT_STATUS_LABELS, type DocumentRef, type SolutionDocument, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { deleteDocument, putDocument } from '../repositories/embedded/document-writer.ts';
import { requireDocument } from '../repositories/embedded/documents.ts';
import type { SearchServices } from '../search/search-services.ts';
import type { Database } from '../store/database.ts';
import { disclosuresOf, gapsIn } from './draft-check.ts';
import {
  addRevision,
  findDraft,
  lastRevisionOf,
  newDraftId,
  putDraft,
  requireDraft,
  revisionsOfDraft,
  type StoredDraft,
} from './draft-store.ts';
import { firstDraft } from './first-draft.ts';
import { blocksOf, textOf } from './sections.ts';

/** While someone types, a revision is kept this often. */
const REVISION_INTERVAL_MS = 10 * 60_000;

function documentOf({ id, type, origins, content, published }: StoredDraft, status: PublishedStatus): SolutionDocument {
  const blocks = blocksOf(content.text);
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
    resolution: textOf(blocks, 'Fix'),
    origins: origins.length ? origins : undefined,
  };
}

/** Stores the draft, and makes searches find what it has published. */
export function takeStep(db: Database, draft: StoredDraft, event: string): void {
  putDraft(db, draft);
  addRevision(db, draft.id, event, draft.content);
  if (draft.published && !draft.deleted) putDocument(db, draft.published);
  else deleteDocument(db, TEAM_KNOWLEDGE, draft.id);
}

export function startDraft({ db, catalogue }: SearchServices, type: AuthoredType, references: DocumentRef[]): string {
  const stored = references.map((reference) => requireDocument(db, reference));
  const origins = stored.map(({ document: { source, id, title } }) => ({ source, id, title }));
  let id = newDraftId(type);
  while (findDraft(db, id)) id = newDraftId(type);
  const content = firstDraft(catalogue(), type, stored);
  takeStep(
    db,
    {
      id,
      type,
      origins,
      content,
      stage: 'editing',
      requested: null,
      published: null,
      deleted: null,
      updated: '',
    },
    'Started',
  );
  return id;
}

/** An edit takes the draft out of review. What was published stays so until the next approval. */
export function editDraft(db: Database, id: string, change: Partial<DraftContent>): void {
  const draft = requireDraft(db, id);
  const content = { ...draft.content, ...change };
  if (JSON.stringify(content) === JSON.stringify(draft.content)) return;
  if (Date.now() - Date.parse(lastRevisionOf(db, id)?.saved ?? '') > REVISION_INTERVAL_MS) keepUnrevised(db, draft);
  putDraft(db, { ...draft, content, stage: 'editing', requested: null });
}

export function revertDraft(db: Database, id: string, number: number): void {
  const draft = requireDraft(db, id);
  const content = revisionsOfDraft(db, id).find((revision) => revision.number === number)?.content;
  if (!content) throw new StudioError('not-found', `${id} has no revision ${number}.`);
  keepUnrevised(db, draft);
  takeStep(db, { ...draft, content, stage: 'editing', requested: null }, `Went back to revision ${number}`);
}

function keepUnrevised(db: Database, { id, content }: StoredDraft): void {
  if (lastRevisionOf(db, id)?.content !== JSON.stringify(content)) addRevision(db, id, 'Edited', content);
}

function requireFit(
  services: SearchServices,
  { id, content }: StoredDraft,
  status: PublishedStatus,
  isConfirmed: boolean,
): void {
  const disclosures = status === 'released' && !isConfirmed ? disclosuresOf(services, content) : [];
  const faults = [...gapsIn(services, content), ...disclosures.map((found) => `${describeDisclosure(found)}.`)];
  if (faults.length) throw new StudioError('bad-input', `${id} is not ready. ${faults.join(' ')}`);
}

function requireInReview(db: Database, id: string): StoredDraft & { requested: PublishedStatus } {
  const { requested, ...draft } = requireDraft(db, id);
  if (!requested) throw new StudioError('bad-request', `${id} is not in review.`);
  return { ...draft, requested };
}

export function submitDraft(
  services: SearchServices,
  id: string,
  requested: PublishedStatus,
  isConfirmed: boolean,
): void {
  const draft = requireDraft(services.db, id);
  requireFit(services, draft, requested, isConfirmed);
  takeStep(services.db, { ...draft, stage: 'in-review', requested }, 'Submitted for review');
}

/** The checks run again, as the catalogue or the customers may have changed since. */
export function approveDraft(services: SearchServices, id: string, isConfirmed: boolean): void {
  const draft = requireInReview(services.db, id);
  const status = draft.requested;
  requireFit(services, draft, status, isConfirmed);
  const published = documentOf(draft, status);
  takeStep(
    services.db,
    { ...draft, published, stage: 'published', requested: null },
    `Approved: ${DOCUMENT_STATUS_LABELS[status]}`,
  );
}

export const sendBack = (db: Database, id: string, remark: string): void =>
  takeStep(
    db,
    { ...requireInReview(db, id), stage: 'editing', requested: null },
    remark ? `Sent back: ${remark}` : 'Sent back',
  );

export function retireDraft(db: Database, id: string): void {
  const draft = requireDraft(db, id);
  if (!draft.published) throw new StudioError('bad-request', `${id} has never been published.`);
  takeStep(db, { ...draft, published: { ...draft.published, status: 'outdated' } }, 'Marked as outdated');
}
