import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { customerOf, type Viewer } from '#shared/roles.ts';
import { requireIncident } from '../incidents/incident-store.ts';
import { modelPart } from '../incidents/model-store.ts';
import { findDocument, requireDocument } from '../repositories/embedded/documents.ts';
import { readDocuments } from '../repositories/read-documents.ts';
import { evaluate } from './evaluation/evaluate.ts';
import { search } from './middleware.ts';
import type { SearchServices } from './search-services.ts';
import { earlierAndSimilar } from './similar.ts';
import { subjectOf } from './suggestion.ts';
import { assist, listAttributeNames, listValues } from './value-help.ts';

export function searchHandlers(services: SearchServices): Handlers<OperationsOf<'search' | 'ratings' | 'attributes'>> {
  const { db, ratings } = services;

  function problemOf(incidentId: string, viewer: Viewer): string {
    const { title, body } = subjectOf({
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
      const { document } = requireDocument(db, reference, services.mayRead(viewer));
      const own = ratings.of(viewer);
      own.vote(document, code, incidentId ? problemOf(incidentId, viewer) : text, incidentId, person);
      return own.summaryOf(document, incidentId);
    },

    'ratings.codes': () => ratings.codes(),
    'ratings.reviewQueue': () =>
      ratings.reviewQueue().flatMap((item) => {
        const title = findDocument(db, item)?.document.title;
        return title === undefined ? [] : [{ ...item, title }];
      }),
    'ratings.setReviewed': ({ document, reviewed }) => ratings.setReviewed(document, reviewed),
  };
}
