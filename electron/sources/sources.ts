import { grants, type Right, type User } from '#shared/access.ts';
import { findConfiningCustomer, maySee, type Viewer } from '#shared/roles.ts';
import type { EmbeddedRepositories } from './embedded/embedded-repository.ts';
import type { LiveRepository } from './live/live-repository.ts';
import type { OpenSearchRepository } from './opensearch/opensearch-repository.ts';
import type { RemoteRepository, Visibility } from './repository.ts';

/** The solution sources that one caller may reach, by kind. The lists follow the definitions as those are edited. */
export interface Sources {
  allows(source: string, right?: Right): boolean;
  /** One index holds them all, so each question to it says what may be seen. */
  embedded: EmbeddedRepositories;
  indexes(): OpenSearchRepository[];
  live(): LiveRepository[];
  /** Those that a hub searches for this studio, as it cannot give a copy of them. */
  atHub(): RemoteRepository[];
}

/** Without a user, as on a desktop, everything is allowed. */
export function restrictSources(all: Sources, user: User | undefined): Sources {
  const allows = (source: string, right: Right = 'read') => !user || grants(user.sources, source, right);
  const isAllowed = ({ name }: { name: string }) => allows(name);
  return {
    allows,
    embedded: all.embedded,
    indexes: () => all.indexes().filter(isAllowed),
    live: () => all.live().filter(isAllowed),
    atHub: () => all.atHub().filter(isAllowed),
  };
}

/** What a viewer may see of the sources. Routing rules choose where to search, and keep nothing from a reader. */
export const openTo = (sources: Sources, viewer: Viewer): Visibility => ({
  confinedTo: findConfiningCustomer(viewer),
  isVisible: (source, type, status) => maySee(viewer.role, type, status) && sources.allows(source),
});
