import type { EmbeddedRepositories } from './embedded/embedded-repository.ts';
import type { LiveRepository } from './live/live-repository.ts';
import type { OpenSearchRepository } from './opensearch/opensearch-repository.ts';
import type { RemoteRepository } from './repository.ts';

/** The solution sources, by kind. The lists follow the definitions as those are edited. */
export interface Sources {
  /** One index holds them all, so each question to it says what may be seen. */
  embedded: EmbeddedRepositories;
  indexes(): OpenSearchRepository[];
  live(): LiveRepository[];
  /** Those that a hub searches for this studio, as it cannot give a copy of them. */
  atHub(): RemoteRepository[];
}

/** Leaves out the remote sources that a caller may not read. */
export function restrictSources(all: Sources, mayRead: (source: string) => boolean): Sources {
  const isAllowed = ({ name }: { name: string }) => mayRead(name);
  return {
    embedded: all.embedded,
    indexes: () => all.indexes().filter(isAllowed),
    live: () => all.live().filter(isAllowed),
    atHub: () => all.atHub().filter(isAllowed),
  };
}
