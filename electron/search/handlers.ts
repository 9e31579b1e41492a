import { listAttributes } from '#shared/attributes.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { requireDocument } from '../repositories/embedded/documents.ts';
import type { DraftDocument } from '../repositories/importers/importer.ts';
import { readDocuments } from '../repositories/read-documents.ts';
import type { Workspace } from '../store/workspace.ts';
import { type Middleware, search } from './middleware.ts';
import { ratingOf, vote } from './ratings.ts';
import { suggestSearch } from './suggestion.ts';

/** Treats a document as an incident that has just been opened, at the time at which it was created. */
async function earlierAndSimilar(
  middleware: Middleware,
  { id, title, body, created, attributes }: DraftDocument,
  limit: number,
) {
  const { about, terms } = await suggestSearch(middleware, {
    subject: title,
    description: body,
    reported: created,
    attributes: listAttributes(attributes).map((value) => ({ ...value, relevance: 'core' })),
    findings: [],
  });
  const { hits } = await search(middleware, {
    ...terms,
    about,
    createdBefore: created,
    role: 'engineer',
    limit: limit + 1,
  });
  // An undated document cannot be kept out of its own hits by its time.
  const others = hits.filter((hit) => hit.id !== id || hit.title !== title);
  return { id, hits: others.slice(0, limit).map((hit) => hit.id) };
}

export const searchHandlers = (
  workspace: Workspace,
  middleware: Middleware,
): Handlers<OperationsOf<'search' | 'ratings'>> => ({
  'search.run': (request) => search(middleware, request),

  async 'search.similar'({ paths, limit }, options) {
    const results: { id: string; hits: string[] }[] = [];
    const { skipped } = await readDocuments(paths, options, async ({ draft }) => {
      results.push(await earlierAndSimilar(middleware, draft, limit));
    });
    if (skipped[0]) throw new StudioError('bad-input', `${skipped[0].where}: ${skipped[0].reason}`);
    return results;
  },

  'ratings.vote'({ document, code, incidentId }) {
    requireDocument(workspace.db, document);
    vote(workspace, document, code, incidentId);
    return ratingOf(workspace, document, incidentId);
  },
});
