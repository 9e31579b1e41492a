import type { AttributeProposal } from '#shared/authoring.ts';
import type { DocumentRef } from '#shared/documents.ts';
import type { Database } from '../store/database.ts';

export type StoredProposal = Omit<AttributeProposal, 'title'>;

type ProposalRow = Omit<StoredProposal, 'add' | 'remove'> & { change: string };

const SELECT = 'SELECT id AS proposalId, source, document AS id, change, reason, made FROM attribute_proposals';

const parseRow = ({ change, ...row }: ProposalRow): StoredProposal => ({ ...row, ...JSON.parse(change) });

/** The oldest first. */
export const listOpenProposals = (db: Database): StoredProposal[] =>
  db.all<ProposalRow>(`${SELECT} WHERE NOT accepted ORDER BY proposalId`).map(parseRow);

/** The oldest first. */
export const listAcceptedProposals = (db: Database, source: string): StoredProposal[] =>
  db.all<ProposalRow>(`${SELECT} WHERE source = ? AND accepted ORDER BY proposalId`, source).map(parseRow);

export function addProposal(db: Database, proposal: Omit<StoredProposal, 'proposalId' | 'made'>): void {
  const { source, id, add, remove, reason } = proposal;
  const sql = 'INSERT INTO attribute_proposals (source, document, change, reason, made) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, source, id, JSON.stringify({ add, remove }), reason, new Date().toISOString());
}

export function markProposalAccepted(db: Database, proposalId: number): void {
  db.run('UPDATE attribute_proposals SET accepted = 1 WHERE id = ?', proposalId);
}

export function deleteProposal(db: Database, proposalId: number): void {
  db.run('DELETE FROM attribute_proposals WHERE id = ?', proposalId);
}

export function deleteProposalsOn(db: Database, documents: DocumentRef[]): void {
  const sql = `DELETE FROM attribute_proposals
    WHERE (source, document) IN (SELECT value ->> 'source', value ->> 'id' FROM json_each(?))`;
  db.run(sql, JSON.stringify(documents.map(({ source, id }) => ({ source, id }))));
}
