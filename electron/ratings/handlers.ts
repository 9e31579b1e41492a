import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Viewer } from '#shared/roles.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { Ratings } from './ratings.ts';

/** `describeIncident` gives the words of an incident's problem, and refuses an incident that the viewer may not see. */
export function ratingHandlers(
  ratings: Ratings,
  documents: DocumentAccess,
  describeIncident: (incidentId: string, viewer: Viewer) => string,
): Handlers<OperationsOf<'ratings'>> {
  return {
    'ratings.vote'({ document: reference, code, incidentId, text, person, ...viewer }) {
      const { document } = documents.require(reference, documents.mayRead(viewer));
      const own = ratings.of(viewer);
      const voter = (ratings.mayVoteForOthers && person) || own.person;
      const problem = incidentId ? describeIncident(incidentId, viewer) : text;
      own.vote(document, code, problem, incidentId, voter);
      return own.summaryOf(document, incidentId);
    },

    'ratings.codes': () => ratings.codes(),

    'ratings.reviewQueue': () =>
      ratings.reviewQueue().flatMap((item) => {
        const title = documents.find(item)?.document.title;
        return title === undefined ? [] : [{ ...item, title }];
      }),

    'ratings.setReviewed'({ document, reviewed }) {
      documents.requireWritable(document.source);
      ratings.setReviewed(document, reviewed);
    },
  };
}
