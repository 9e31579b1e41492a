import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { readDocuments } from '../sources/read-documents.ts';
import type { Searcher } from './searcher.ts';
import { findEarlierSimilar } from './similar.ts';

type SearchOperation = Exclude<OperationsOf<'search' | 'attributes'>, 'search.evaluate'>;

export function searchHandlers(searcher: Searcher): Handlers<SearchOperation> {
  return {
    'search.run': searcher.search,
    'search.assist': searcher.assist,
    'attributes.names': searcher.listAttributeNames,
    'attributes.values': searcher.listValues,

    async 'search.similar'({ paths, limit }, options) {
      const results: { id: string; hits: string[] }[] = [];
      const { skipped } = await readDocuments(paths, options, async ({ draft }) => {
        results.push({ id: draft.id, hits: await findEarlierSimilar(searcher, draft, limit) });
      });
      if (skipped[0]) throw new StudioError('bad-input', `${skipped[0].where}: ${skipped[0].reason}`);
      return results;
    },
  };
}
