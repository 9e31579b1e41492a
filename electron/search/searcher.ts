import type { ProposedAttribute } from '#shared/attributes.ts';
import type { CallOptions, OutputOf, ParsedInputOf } from '#shared/contract.ts';
import type { Viewer } from '#shared/roles.ts';
import type { SearchRequest, SearchResult } from '#shared/search.ts';
import type { RoutingRule } from '../definitions/search-settings.ts';
import type { Ratings } from '../ratings/ratings.ts';
import type { Visibility } from '../sources/repository.ts';
import type { Sources } from '../sources/sources.ts';
import type { Authorship } from '../store/workspace.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { Middleware } from './middleware.ts';
import { type Asker, type Router, routeByRules, routeToStored } from './routing.ts';
import { type Problem, proposeAttributes, type Suggestion, suggestSearch } from './suggestion.ts';
import { ValueHelp } from './value-help.ts';

/** Searches for one caller. Each function is bound, and can be passed on by itself. */
export interface Searcher {
  /** Asks all the sources that the asker is routed to. With remote ones among them, earlier results come as progress. */
  search(request: SearchRequest, options?: CallOptions): Promise<SearchResult>;
  /** For the studio's own trials of a search: no live source is troubled, and no hit is counted. */
  searchStored(request: SearchRequest): Promise<SearchResult>;
  /** For the studio's own questions, such as which articles there are. As `searchStored`, but no routing applies. */
  searchAmong(isVisible: Visibility['isVisible'], request: SearchRequest): Promise<SearchResult>;
  countStored(request: SearchRequest): Promise<number>;
  /** The search that opening an incident runs. `similar` on the command line measures this same function. */
  suggest(problem: Problem, viewer?: Viewer): Promise<Suggestion>;
  proposeAttributes(problem: Problem, viewer?: Viewer): ProposedAttribute[];
  listValues(request: ParsedInputOf<'attributes.values'>): Promise<OutputOf<'attributes.values'>>;
  listAttributeNames(asker: Asker): Promise<OutputOf<'attributes.names'>>;
  /** A better spelling of typed text, and the attribute values that it names. */
  assist(request: ParsedInputOf<'search.assist'>): Promise<OutputOf<'search.assist'>>;
  route: Router;
  /** Ranks as if the votes that were given in this incident had not been. */
  withoutVotesOf(incidentId: string | undefined): Searcher;
}

export function createSearcher(
  workspace: Authorship,
  catalogue: () => Catalogue,
  sources: Sources,
  rules: () => RoutingRule[],
  ratings: Ratings,
): Searcher {
  const route: Router = (asker) => routeByRules(sources, rules(), asker);
  const middleware = new Middleware(workspace, catalogue, route, ratings);
  const valueHelp = new ValueHelp(workspace.db, catalogue, route, sources.embedded);
  const propose: Searcher['proposeAttributes'] = (problem, viewer) =>
    proposeAttributes(catalogue(), sources, problem, viewer);

  return {
    route,
    search: (request, options) => middleware.search(request, options),
    searchStored: (request) => middleware.searchStored(request),
    searchAmong: (isVisible, request) =>
      new Middleware(workspace, catalogue, () => routeToStored(sources, isVisible), ratings).searchStored(request),
    countStored: (request) => middleware.countStored(request),
    suggest: async (problem, viewer = { role: 'engineer' }) =>
      suggestSearch(middleware, valueHelp, problem, propose(problem, viewer), viewer),
    proposeAttributes: propose,
    listValues: (request) => valueHelp.listValues(request),
    listAttributeNames: (asker) => valueHelp.listAttributeNames(asker),
    assist: (request) => valueHelp.assist(request),
    withoutVotesOf: (incidentId) =>
      createSearcher(workspace, catalogue, sources, rules, ratings.withoutVotesOf(incidentId)),
  };
}
