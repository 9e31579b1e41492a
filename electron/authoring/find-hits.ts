import type { InputOf } from '#shared/contract.ts';
import { type Hit, searchRequestSchema } from '#shared/search.ts';
import type { Searcher } from '../search/searcher.ts';
import type { Visibility } from '../sources/repository.ts';

/** For the studio's own questions, such as which articles there are. No routing applies, and no live source is asked. */
export type FindHits = (isWanted: Visibility['isVisible'], request: InputOf<'search.run'>) => Promise<Hit[]>;

export const bindFindHits =
  (searchAmong: Searcher['searchAmong']): FindHits =>
  async (isWanted, request) =>
    (await searchAmong(isWanted, searchRequestSchema.parse(request))).hits;
