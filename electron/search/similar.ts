import { listAttributes } from '#shared/attributes.ts';
import { type SearchRequest, searchRequestSchema } from '#shared/search.ts';
import type { SearchServices } from '../app/search-services.ts';
import type { DraftDocument } from '../sources/importers/importer.ts';
import { searchAllStored } from './middleware.ts';
import { suggestSearch } from './suggestion.ts';

/** Treats a document as an incident that has just been opened, at the time at which it was created. */
export async function openingSearchOf(
  services: SearchServices,
  { title, body, created, attributes }: DraftDocument,
): Promise<SearchRequest> {
  const { terms, ...suggestion } = await suggestSearch(services, {
    subject: title,
    description: body,
    reported: created,
    attributes: listAttributes(attributes).map((value) => ({ ...value, relevance: 'core' })),
    findings: [],
  });
  return searchRequestSchema.parse({ ...terms, ...suggestion, createdBefore: created });
}

export async function earlierAndSimilar(
  services: SearchServices,
  document: DraftDocument,
  limit: number,
): Promise<string[]> {
  const { hits } = await searchAllStored(services, {
    ...(await openingSearchOf(services, document)),
    limit: limit + 1,
  });
  // An undated document cannot be kept out of its own hits by its time.
  return hits
    .filter(({ id, title }) => id !== document.id || title !== document.title)
    .slice(0, limit)
    .map(({ id }) => id);
}
