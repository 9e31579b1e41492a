import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { customerOf, type Viewer } from '#shared/roles.ts';
import type { SearchServices } from '../app/search-services.ts';
import { evaluate } from '../evaluation/evaluate.ts';
import { requireIncident } from '../incidents/incident-store.ts';
import { modelPart } from '../incidents/model-store.ts';
import { readDocuments } from '../sources/read-documents.ts';
import { queueVote } from '../sync/hub/at-studio/outbox.ts';
import { search } from './middleware.ts';
import { earlierAndSimilar } from './similar.ts';
import { searchSubjectOf } from './suggestion.ts';
import { assist, listAttributeNames, listValues } from './value-help.ts';

export function searchHandlers(services: SearchServices): Handlers<OperationsOf<'search' | 'ratings' | 'attributes'>> {
  const { db, user, documents, ratings } = services;

  function problemOf(incidentId: string, viewer: Viewer): string {
    const { title, body } = searchSubjectOf({
      ...requireIncident(db, incidentId, customerOf(viewer)),
      findings: modelPart(db, incidentId, 'findings'),
    });
    return `${title}\n${body}`;
  }

  return {
    'search.run': (request, options) => search(services, request, options),
    'search.evaluate': (request, options) => evaluate(services, request, options),
    'search.assist': (request) => assist(services, request),
    'attributes.names': (asker) => listAttributeNames(services, asker),
    'attributes.values': (request) => listValues(services, request),

    async 'search.similar'({ paths, limit }, options) {
      const results: { id: string; hits: string[] }[] = [];
      const { skipped } = await readDocuments(paths, options, async ({ draft }) => {
        results.push({ id: draft.id, hits: await earlierAndSimilar(services, draft, limit) });
      });
      if (skipped[0]) throw new StudioError('bad-input', `${skipped[0].where}: ${skipped[0].reason}`);
      return results;
    },

    'ratings.vote'({ document: reference, code, incidentId, text, person, ...viewer }) {
      const { document } = documents.require(reference, services.mayRead(viewer));
      const own = ratings.of(viewer);
      // On a hub, nobody votes in another's name.
      const voter = (!user && person) || own.person;
      const problem = incidentId ? problemOf(incidentId, viewer) : text;
      db.write(() => {
        const vote = own.vote(document, code, problem, incidentId, voter);
        queueVote(services, reference, { person: voter, incident: incidentId ?? '' }, vote);
      });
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
