import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Ratings } from '../ratings/ratings.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import type { Authorship } from '../store/workspace.ts';
import { decideProposal, listWaitingProposals, proposeChange } from './attribute-proposals.ts';
import type { FindHits } from './find-hits.ts';
import { findRecurringFaults, listMostFoundOutdated, listMostVoted } from './overview.ts';

/** Where the knowledge needs work, and the changes of attributes that readers propose. */
export const knowledgeHandlers = (
  by: Authorship,
  documents: DocumentAccess,
  ratings: Ratings,
  embedded: EmbeddedRepositories,
  findHits: FindHits,
): Handlers<OperationsOf<'knowledge'>> => ({
  'knowledge.overview': async () => ({
    helpful: listMostVoted(documents, ratings, ({ weight }) => weight > 0, { evenIfReviewed: true }),
    flagged: listMostVoted(documents, ratings, ({ weight, review }) => weight < 0 || review, { evenIfReviewed: false }),
    outdated: await listMostFoundOutdated(findHits),
    recurring: await findRecurringFaults(documents, embedded, findHits),
  }),
  'knowledge.propose': (proposal) => proposeChange(by.db, documents, proposal),
  'knowledge.proposals': () => listWaitingProposals(by.db, documents),
  'knowledge.decide': ({ proposalId, accepted }) =>
    by.db.write(() => decideProposal(by, documents, proposalId, accepted)),
});
