import type { AttributeProposal } from '#shared/authoring.ts';
import type { ParsedInputOf } from '#shared/contract.ts';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { definitionNamed } from '../definitions/definition-store.ts';
import { changedAttributes, withChange } from '../repositories/embedded/attribute-changes.ts';
import { putDocument } from '../repositories/embedded/document-writer.ts';
import { findDocument, requireDocument } from '../repositories/embedded/documents.ts';
import type { Database } from '../store/database.ts';
import { findDraft } from './draft-store.ts';
import { takeStep } from './workflow.ts';

export function proposeChange(
  db: Database,
  { document, add, remove, reason }: ParsedInputOf<'knowledge.propose'>,
): void {
  const { source, id } = requireDocument(db, document).document;
  if (definitionNamed(db, 'live-source', source))
    throw new StudioError('bad-request', `${source} is a live source. Change ${id} there.`);
  if (add.length + remove.length === 0) throw new StudioError('bad-request', 'The proposal changes nothing.');
  const sql = 'INSERT INTO attribute_proposals (source, document, change, reason, made) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, source, id, JSON.stringify({ add, remove }), reason, new Date().toISOString());
}

export const openProposals = (db: Database): AttributeProposal[] =>
  db
    .all<Omit<AttributeProposal, 'add' | 'remove' | 'title'> & { change: string }>(
      'SELECT id AS proposalId, source, document AS id, change, reason, made FROM attribute_proposals WHERE NOT accepted ORDER BY proposalId',
    )
    .flatMap(({ change, ...proposal }) => {
      const title = findDocument(db, proposal)?.document.title;
      return title === undefined ? [] : [{ ...proposal, ...JSON.parse(change), title }];
    });

export function decideProposal(db: Database, proposalId: number, isAccepted: boolean): void {
  const proposal = openProposals(db).find((candidate) => candidate.proposalId === proposalId);
  if (!proposal) throw new StudioError('not-found', `No proposal ${proposalId} waits for a decision.`);
  const draft = proposal.source === TEAM_KNOWLEDGE ? findDraft(db, proposal.id) : undefined;
  if (isAccepted && !draft) {
    db.run('UPDATE attribute_proposals SET accepted = 1 WHERE id = ?', proposalId);
    putDocument(db, requireDocument(db, proposal).document);
    return;
  }
  db.run('DELETE FROM attribute_proposals WHERE id = ?', proposalId);
  if (!isAccepted || !draft?.published) return;
  const content = { ...draft.content, attributes: changedAttributes(draft.content.attributes, proposal) };
  takeStep(
    db,
    { ...draft, content, published: withChange(draft.published, proposal) },
    'Changed the attributes, as proposed',
  );
}
