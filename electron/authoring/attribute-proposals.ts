import type { AttributeProposal } from '#shared/authoring.ts';
import type { ParsedInputOf } from '#shared/contract.ts';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import {
  addProposal,
  deleteProposal,
  listOpenProposals,
  markProposalAccepted,
} from '../sources/attribute-proposal-store.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import { changedAttributes, withChange } from '../sources/embedded/attribute-changes.ts';
import { putDocument } from '../sources/embedded/document-writer.ts';
import { describeRemoteKind } from '../sources/source-kinds.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';
import { findDraft } from './draft-store.ts';
import { takeStep } from './workflow.ts';

export function proposeChange(
  db: Database,
  documents: DocumentAccess,
  { document, add, remove, reason }: ParsedInputOf<'knowledge.propose'>,
): void {
  const { source, id } = documents.require(document).document;
  const kind = describeRemoteKind(db, source);
  if (kind) throw new StudioError('bad-request', `${source} is ${kind}. Change ${id} there.`);
  if (add.length + remove.length === 0) throw new StudioError('bad-request', 'The proposal changes nothing.');
  addProposal(db, { source, id, add, remove, reason });
}

/** Leaves out those on documents that have gone, or that the caller may not read. */
export const listWaitingProposals = (db: Database, documents: DocumentAccess): AttributeProposal[] =>
  listOpenProposals(db).flatMap((proposal) => {
    const title = documents.find(proposal)?.document.title;
    return title === undefined ? [] : [{ ...proposal, title }];
  });

export function decideProposal(
  by: Authorship,
  documents: DocumentAccess,
  proposalId: number,
  isAccepted: boolean,
): void {
  const { db } = by;
  const proposal = listWaitingProposals(db, documents).find((candidate) => candidate.proposalId === proposalId);
  if (!proposal) throw new StudioError('not-found', `No proposal ${proposalId} waits for a decision.`);
  documents.requireWritable(proposal.source);
  const draft = proposal.source === TEAM_KNOWLEDGE ? findDraft(db, proposal.id) : undefined;
  if (isAccepted && !draft) {
    markProposalAccepted(db, proposalId);
    putDocument(db, documents.require(proposal).document);
    return;
  }
  deleteProposal(db, proposalId);
  if (!isAccepted || !draft?.published) return;
  const content = { ...draft.content, attributes: changedAttributes(draft.content.attributes, proposal) };
  takeStep(
    by,
    { ...draft, content, published: withChange(draft.published, proposal) },
    'Changed the attributes, as proposed',
  );
}
