import type { AttributeProposal } from '#shared/authoring.ts';
import type { ParsedInputOf } from '#shared/contract.ts';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { SearchServices } from '../app/search-services.ts';
import { changedAttributes, withChange } from '../sources/embedded/attribute-changes.ts';
import { putDocument } from '../sources/embedded/document-writer.ts';
import { remoteKindOf } from '../sources/source-kinds.ts';
import { findDraft } from './draft-store.ts';
import { takeStep } from './workflow.ts';

export function proposeChange(
  { db, documents }: SearchServices,
  { document, add, remove, reason }: ParsedInputOf<'knowledge.propose'>,
): void {
  const { source, id } = documents.require(document).document;
  const kind = remoteKindOf(db, source);
  if (kind) throw new StudioError('bad-request', `${source} is ${kind}. Change ${id} there.`);
  if (add.length + remove.length === 0) throw new StudioError('bad-request', 'The proposal changes nothing.');
  const sql = 'INSERT INTO attribute_proposals (source, document, change, reason, made) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, source, id, JSON.stringify({ add, remove }), reason, new Date().toISOString());
}

export const openProposals = ({ db, documents }: SearchServices): AttributeProposal[] =>
  db
    .all<Omit<AttributeProposal, 'add' | 'remove' | 'title'> & { change: string }>(
      'SELECT id AS proposalId, source, document AS id, change, reason, made FROM attribute_proposals WHERE NOT accepted ORDER BY proposalId',
    )
    .flatMap(({ change, ...proposal }) => {
      const title = documents.find(proposal)?.document.title;
      return title === undefined ? [] : [{ ...proposal, ...JSON.parse(change), title }];
    });

export function decideProposal(services: SearchServices, proposalId: number, isAccepted: boolean): void {
  const { db, documents } = services;
  const proposal = openProposals(services).find((candidate) => candidate.proposalId === proposalId);
  if (!proposal) throw new StudioError('not-found', `No proposal ${proposalId} waits for a decision.`);
  documents.requireWritable(proposal.source);
  const draft = proposal.source === TEAM_KNOWLEDGE ? findDraft(db, proposal.id) : undefined;
  if (isAccepted && !draft) {
    db.run('UPDATE attribute_proposals SET accepted = 1 WHERE id = ?', proposalId);
    putDocument(db, documents.require(proposal).document);
    return;
  }
  db.run('DELETE FROM attribute_proposals WHERE id = ?', proposalId);
  if (!isAccepted || !draft?.published) return;
  const content = { ...draft.content, attributes: changedAttributes(draft.content.attributes, proposal) };
  takeStep(
    services,
    { ...draft, content, published: withChange(draft.published, proposal) },
    'Changed the attributes, as proposed',
  );
}
