import { customerOf, maySee } from '#shared/roles.ts';
import type { SearchRequest } from '#shared/search.ts';
import { nameKey } from '#shared/wording.ts';
import type { RoutingRule } from '../definitions/search-settings.ts';
import type { LiveRepository } from '../sources/live/live-repository.ts';
import type { OpenSearchRepository } from '../sources/opensearch/opensearch-repository.ts';
import type { RemoteRepository, Visibility } from '../sources/repository.ts';
import type { Sources } from '../sources/sources.ts';

export type Asker = Pick<SearchRequest, 'role' | 'customer' | 'client' | 'category'>;

/** What an asker's searches may see, and the remote sources among that. */
export interface Route extends Visibility {
  includes(source: string): boolean;
  indexes: OpenSearchRepository[];
  live: (LiveRepository | RemoteRepository)[];
}

export type Router = (asker: Asker) => Route;

const isAmong = (names: string[], name: string): boolean =>
  names.some((candidate) => nameKey(candidate) === nameKey(name));

/** The first rule that fits chooses the sources. A rule can narrow what the role and the rights allow, but never widen it. */
export function routeFor(
  rules: RoutingRule[],
  asker: Asker,
  sources: Sources,
  mayRead: (source: string) => boolean,
): Route {
  const { role, client, category = '' } = asker;
  const rule = rules.find(
    ({ when }) =>
      (when.role ?? role) === role &&
      (when.client ?? client) === client &&
      isAmong([when.category ?? category], category),
  );
  const includes = (source: string) =>
    mayRead(source) && (!rule || ((!rule.sources || isAmong(rule.sources, source)) && !isAmong(rule.except, source)));
  const isVisible: Route['isVisible'] = (source, type, status) =>
    maySee(role, type, status) && (rule?.types?.includes(type) ?? true) && includes(source);
  return {
    includes,
    isVisible,
    confinedTo: customerOf(asker),
    indexes: sources.indexes().filter(({ name }) => includes(name)),
    live: [
      ...sources.live().filter(({ source: { name, type, status } }) => isVisible(name, type, status)),
      ...sources.atHub().filter(({ name }) => includes(name)),
    ],
  };
}
