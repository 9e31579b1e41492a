import { listAttributes } from '#shared/attributes.ts';
import { type SearchRequest, searchRequestSchema } from '#shared/search.ts';
import type { DraftDocument } from '../sources/importers/importer.ts';
import { requireAllAnswered } from './outcomes.ts';
import type { Searcher } from './searcher.ts';

/** Treats a document as an incident that has just been opened, at the time at which it was created. */
export async function suggestSearchForDocument(
  searcher: Searcher,
  { title, body, created, attributes }: DraftDocument,
): Promise<SearchRequest> {
  const { terms, ...suggestion } = await searcher.suggest({
    subject: title,
    description: body,
    reported: created,
    attributes: listAttributes(attributes).map((value) => ({ ...value, relevance: 'core' })),
    findings: [],
  });
  return searchRequestSchema.parse({ ...terms, ...suggestion, createdBefore: created });
}

export async function findEarlierSimilar(
  searcher: Searcher,
  document: DraftDocument,
  limit: number,
): Promise<string[]> {
  const request = await suggestSearchForDocument(searcher, document);
  const { hits } = requireAllAnswered(await searcher.searchStored({ ...request, limit: limit + 1 }));
  // An undated document cannot be kept out of its own hits by its time.
  return hits
    .filter(({ id, title }) => id !== document.id || title !== document.title)
    .slice(0, limit)
    .map(({ id }) => id);
}
