import { customerOf, maySee } from '#shared/roles.ts';
import type { SearchRequest } from '#shared/search.ts';
import { nameKey } from '#shared/wording.ts';
import type { RoutingRule } from '../definitions/search-settings.ts';
import type { Visibility } from '../sources/repository.ts';

export type Asker = Pick<SearchRequest, 'role' | 'customer' | 'client' | 'category'>;

export interface Route extends Visibility {
  includes(source: string): boolean;
}

const isAmong = (names: string[], name: string): boolean =>
  names.some((candidate) => nameKey(candidate) === nameKey(name));

/** The first rule that fits chooses the sources. A rule can narrow what the role and the rights allow, but never widen it. */
export function routeFor(rules: RoutingRule[], asker: Asker, mayRead: (source: string) => boolean): Route {
  const { role, client, category = '' } = asker;
  const rule = rules.find(
    ({ when }) =>
      (when.role ?? role) === role &&
      (when.client ?? client) === client &&
      isAmong([when.category ?? category], category),
  );
  const includes = (source: string) =>
    mayRead(source) && (!rule || ((!rule.sources || isAmong(rule.sources, source)) && !isAmong(rule.except, source)));
  return {
    includes,
    confinedTo: customerOf(asker),
    isVisible: (source, type, status) =>
      maySee(role, type, status) && (rule?.types?.includes(type) ?? true) && includes(source),
  };
}
