import { findConfiningCustomer, maySee } from '#shared/roles.ts';
import type { SearchRequest } from '#shared/search.ts';
import { nameKey } from '#shared/wording.ts';
import type { RoutingRule } from '../definitions/search-settings.ts';
import type { LiveRepository } from '../sources/live/live-repository.ts';
import type { OpenSearchRepository } from '../sources/opensearch/opensearch-repository.ts';
import type { RemoteRepository, Repository, Visibility } from '../sources/repository.ts';
import type { Sources } from '../sources/sources.ts';

export type Asker = Pick<SearchRequest, 'role' | 'customer' | 'client' | 'category'>;

/** What an asker's searches may see, and the sources to ask. */
export interface Route extends Visibility {
  embedded(): Repository[];
  indexes: OpenSearchRepository[];
  live: (LiveRepository | RemoteRepository)[];
}

export type Router = (asker: Asker) => Route;

const isAmong = (names: string[], name: string): boolean =>
  names.some((candidate) => nameKey(candidate) === nameKey(name));

/** A source that a hub searches is also stored, empty, to reserve its name. Only the hub is asked. */
function listEmbedded(sources: Sources, includes: (source: string) => boolean): Repository[] {
  const atHub = new Set(sources.atHub().map(({ name }) => name));
  return sources.embedded.list().filter(({ name }) => includes(name) && !atHub.has(name));
}

/** The first rule that fits chooses the sources. A rule can narrow what the role and the rights allow, but never widen it. */
export function routeByRules(sources: Sources, rules: RoutingRule[], asker: Asker): Route {
  const { role, client, category = '' } = asker;
  const rule = rules.find(
    ({ when }) =>
      (when.role ?? role) === role &&
      (when.client ?? client) === client &&
      isAmong([when.category ?? category], category),
  );
  const isChosen = (source: string) =>
    !rule || ((!rule.sources || isAmong(rule.sources, source)) && !isAmong(rule.except, source));
  const includes = (source: string) => sources.allows(source) && isChosen(source);
  const isVisible: Route['isVisible'] = (source, type, status) =>
    maySee(role, type, status) && (rule?.types?.includes(type) ?? true) && includes(source);
  return {
    isVisible,
    confinedTo: findConfiningCustomer(asker),
    embedded: () => listEmbedded(sources, includes),
    indexes: sources.indexes().filter(({ name }) => includes(name)),
    live: [
      ...sources.live().filter(({ source: { name, type, status } }) => isVisible(name, type, status)),
      ...sources.atHub().filter(({ name }) => includes(name)),
    ],
  };
}

/** To the wanted documents of every stored source that the caller may read, whatever the rules say. */
export const routeToStored = (sources: Sources, isWanted: Visibility['isVisible']): Route => ({
  isVisible: (source, type, status) => sources.allows(source) && isWanted(source, type, status),
  embedded: () => listEmbedded(sources, sources.allows),
  indexes: sources.indexes(),
  live: [],
});
