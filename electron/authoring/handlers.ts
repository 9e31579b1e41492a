import { attributeKey } from '#shared/attributes.ts';
import type { Draft } from '#shared/authoring.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { documentKey } from '#shared/documents.ts';
import { extractAttributes } from '../context/extraction/text-attributes.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { Authorship } from '../store/workspace.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import type { DraftChecker } from './draft-check.ts';
import { hashContent, listDrafts, requireDraft } from './draft-store.ts';
import { listOriginAttributes } from './first-draft.ts';
import { listConflicts, listRevisions } from './revision-store.ts';
import {
  approveDraft,
  editDraft,
  resolveConflict,
  retireDraft,
  revertDraft,
  sendBack,
  startDraft,
  submitDraft,
  takeStep,
} from './workflow.ts';

export function authoringHandlers(
  by: Authorship,
  catalogue: () => Catalogue,
  documents: DocumentAccess,
  checker: DraftChecker,
): Handlers<OperationsOf<'authoring'>> {
  const { db } = by;

  function describeDraft(id: string): Draft {
    const { content, published, deleted, ...draft } = requireDraft(db, id);
    const ofOrigins = draft.origins
      .flatMap((origin) => documents.find(origin) ?? [])
      .flatMap((origin) => listOriginAttributes(catalogue(), origin));
    const offered = uniqueBy([...ofOrigins, ...extractAttributes(`${content.title}\n${content.text}`)], attributeKey);
    const conflicts = listConflicts(db, id);
    return {
      ...draft,
      ...content,
      status: published?.status ?? 'draft',
      offered,
      revisions: listRevisions(db, id),
      conflicts,
      hasConflict: conflicts.length > 0,
      version: hashContent(content),
    };
  }

  return {
    'authoring.list': () => listDrafts(db),
    'authoring.get': ({ id }) => describeDraft(id),

    async 'authoring.check'({ id }) {
      const draft = requireDraft(db, id);
      return {
        gaps: checker.listGaps(draft.content),
        duplicates: await checker.findDuplicates(draft),
        disclosures: checker.findDisclosures(draft),
      };
    },

    async 'authoring.relatedOrigins'(reference) {
      const { document } = documents.require(reference);
      const hits = await checker.findMostAlike(document, document.type);
      return hits
        .filter((hit) => documentKey(hit) !== documentKey(reference))
        .map(({ source, id, title }) => ({ source, id, title }));
    },

    'authoring.start': ({ type, origins }) => ({
      id: db.write(() => startDraft(by, catalogue(), documents, type, origins)),
    }),
    'authoring.save': (edit) => db.write(() => editDraft(by, edit)),
    'authoring.resolve': (choice) => db.write(() => resolveConflict(by, choice)),
    'authoring.submit': ({ id, status, confirmed }) => db.write(() => submitDraft(by, checker, id, status, confirmed)),
    'authoring.approve': ({ id, confirmed }) => db.write(() => approveDraft(by, checker, id, confirmed)),
    'authoring.sendBack': ({ id, remark }) => db.write(() => sendBack(by, id, remark)),
    'authoring.retire': ({ id }) => db.write(() => retireDraft(by, id)),
    'authoring.revert': ({ id, revision }) => db.write(() => revertDraft(by, id, revision)),
    'authoring.delete': ({ id }) =>
      db.write(() => takeStep(by, { ...requireDraft(db, id), deleted: new Date().toISOString() }, 'Deleted')),
    'authoring.restore': ({ id }) =>
      db.write(() => takeStep(by, { ...requireDraft(db, id, { evenIfDeleted: true }), deleted: null }, 'Restored')),
  };
}
