import { attributeKey } from '#shared/attributes.ts';
import type { Draft } from '#shared/authoring.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { documentKey } from '#shared/documents.ts';
import type { SearchServices } from '../app/search-services.ts';
import { extractAttributes } from '../context/extraction/text-attributes.ts';
import { decideProposal, openProposals, proposeChange } from './attribute-proposals.ts';
import { checkDraft, mostAlike } from './draft-check.ts';
import { conflictsOfDraft, listDrafts, requireDraft, revisionsOfDraft, versionOfContent } from './draft-store.ts';
import { attributesOfOrigin } from './first-draft.ts';
import { knowledgeOverview } from './overview.ts';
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

export function authoringHandlers(services: SearchServices): Handlers<OperationsOf<'authoring' | 'knowledge'>> {
  const { db, catalogue, documents } = services;

  function draftOf(id: string): Draft {
    const { content, published, deleted, ...draft } = requireDraft(db, id);
    const ofOrigins = draft.origins
      .flatMap((origin) => documents.find(origin) ?? [])
      .flatMap((origin) => attributesOfOrigin(catalogue(), origin));
    const offered = uniqueBy([...ofOrigins, ...extractAttributes(`${content.title}\n${content.text}`)], attributeKey);
    const conflicts = conflictsOfDraft(db, id);
    return {
      ...draft,
      ...content,
      status: published?.status ?? 'draft',
      offered,
      revisions: revisionsOfDraft(db, id),
      conflicts,
      hasConflict: conflicts.length > 0,
      version: versionOfContent(content),
    };
  }

  return {
    'authoring.list': () => listDrafts(db),
    'authoring.get': ({ id }) => draftOf(id),
    'authoring.check': ({ id }) => checkDraft(services, requireDraft(db, id)),

    async 'authoring.relatedOrigins'(reference) {
      const { document } = documents.require(reference);
      const hits = await mostAlike(services, document, document.type);
      return hits
        .filter((hit) => documentKey(hit) !== documentKey(reference))
        .map(({ source, id, title }) => ({ source, id, title }));
    },

    'authoring.start': ({ type, origins }) => ({ id: db.write(() => startDraft(services, type, origins)) }),
    'authoring.save': (edit) => db.write(() => editDraft(services, edit)),
    'authoring.resolve': (choice) => db.write(() => resolveConflict(services, choice)),
    'authoring.submit': ({ id, status, confirmed }) => db.write(() => submitDraft(services, id, status, confirmed)),
    'authoring.approve': ({ id, confirmed }) => db.write(() => approveDraft(services, id, confirmed)),
    'authoring.sendBack': ({ id, remark }) => db.write(() => sendBack(services, id, remark)),
    'authoring.retire': ({ id }) => db.write(() => retireDraft(services, id)),
    'authoring.revert': ({ id, revision }) => db.write(() => revertDraft(services, id, revision)),
    'authoring.delete': ({ id }) =>
      db.write(() => takeStep(services, { ...requireDraft(db, id), deleted: new Date().toISOString() }, 'Deleted')),
    'authoring.restore': ({ id }) =>
      db.write(() =>
        takeStep(services, { ...requireDraft(db, id, { evenIfDeleted: true }), deleted: null }, 'Restored'),
      ),

    'knowledge.overview': () => knowledgeOverview(services),
    'knowledge.propose': (proposal) => proposeChange(services, proposal),
    'knowledge.proposals': () => openProposals(services),
    'knowledge.decide': ({ proposalId, accepted }) => db.write(() => decideProposal(services, proposalId, accepted)),
  };
}
