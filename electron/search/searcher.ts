import type { ProposedAttribute } from '#shared/attributes.ts';
import type { CallOptions, OutputOf, ParsedInputOf } from '#shared/contract.ts';
import type { Viewer } from '#shared/roles.ts';
import type { SearchRequest, SearchResult } from '#shared/search.ts';
import type { Visibility } from '../sources/repository.ts';
import type { Router } from './routing.ts';
import type { Problem, Suggestion } from './suggestion.ts';

/** Searches for one caller. Each function is bound, and can be passed on by itself. */
export interface Searcher {
  /** Asks all the sources that the asker is routed to. With remote ones among them, earlier results come as progress. */
  search(request: SearchRequest, options?: CallOptions): Promise<SearchResult>;
  /** For the studio's own trials of a search: no live source is troubled, and no hit is counted. */
  searchStored(request: SearchRequest): Promise<SearchResult>;
  /** For the studio's own questions, such as which articles there are. As `searchStored`, but no routing applies. */
  searchAmong(isVisible: Visibility['isVisible'], request: SearchRequest): Promise<SearchResult>;
  countStored(request: SearchRequest): Promise<number>;
  /** The search that opening an incident runs. */
  suggest(problem: Problem, viewer?: Viewer): Promise<Suggestion>;
  proposeAttributes(problem: Problem, viewer?: Viewer): ProposedAttribute[];
  listValues(request: ParsedInputOf<'attributes.values'>): Promise<OutputOf<'attributes.values'>>;
  route: Router;
}
