import { uniqueBy } from '#shared/collections.ts';
import type { DefinitionKind } from '#shared/definitions.ts';
import { DEFAULT_RATING_CODES } from '#shared/ratings.ts';
import type { Viewer } from '#shared/roles.ts';
import { definitionsOf, revisionsOf } from '../definitions/definition-store.ts';
import type { Definition } from '../definitions/schemas.ts';
import type { RoutingRule } from '../definitions/search-settings.ts';
import { HitCounter } from '../ratings/hit-counter.ts';
import { Ratings } from '../ratings/ratings.ts';
import { type Asker, routeFor } from '../search/routing.ts';
import { documentAccess } from '../sources/document-access.ts';
import { isReadable } from '../sources/embedded/documents.ts';
import { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import { LiveRepository } from '../sources/live/live-repository.ts';
import { OpenSearchRepository } from '../sources/opensearch/opensearch-repository.ts';
import type { StoredDocument } from '../sources/repository.ts';
import type { Workspace } from '../store/workspace.ts';
import { searchedAtHub } from '../sync/hub/at-studio/hub-repository.ts';
import { Catalogue } from '../vocabulary/catalogue.ts';

/** What all callers share. Each part follows its definitions as they are edited, by whichever thread. */
export function sharedServices(workspace: Workspace) {
  const { db } = workspace;
  function following<Kind extends DefinitionKind, Built>(
    kind: Kind,
    build: (definitions: Definition<Kind>[]) => Built,
  ): () => Built {
    let current: { revisions: string; built: Built } | undefined;
    return () => {
      const revisions = revisionsOf(db, kind).join();
      if (current?.revisions !== revisions) current = { revisions, built: build(definitionsOf(db, kind)) };
      return current.built;
    };
  }

  const catalogue = following('catalogue', (definitions) => new Catalogue(definitions));
  const embedded = new EmbeddedRepositories(db, catalogue);
  const live = following('live-source', (sources) =>
    sources.map((source) => new LiveRepository(source, { db, embedded, catalogue })),
  );
  const rules = following('routing', (definitions) => definitions.flatMap((routing) => routing.rules));
  const codes = following('ratings', (definitions) =>
    definitions.length
      ? uniqueBy(
          definitions.flatMap((ratings) => ratings.codes),
          ({ code }) => code,
        )
      : DEFAULT_RATING_CODES,
  );
  const openIndexes: OpenSearchRepository[] = [];
  const indexes = following('opensearch', (sources) => {
    const built = sources.map((source) => new OpenSearchRepository(source, catalogue));
    openIndexes.push(...built);
    return built;
  });
  const hubSources = searchedAtHub(workspace, catalogue);
  return { catalogue, embedded, live, indexes, openIndexes, hubSources, rules, codes, hits: new HitCounter(db) };
}

/** What the middleware works with, as far as the workspace's user has rights to it. */
export function searchServices(workspace: Workspace, shared = sharedServices(workspace)) {
  const { db, user } = workspace;
  const { catalogue, embedded, live, hits, hubSources } = shared;
  const documents = documentAccess(workspace, () => [...shared.indexes(), ...hubSources()]);
  const indexes = () => shared.indexes().filter(({ name }) => documents.allows(name));

  function accessBy(rules: RoutingRule[], asker: Asker) {
    const route = routeFor(rules, asker, documents.allows);
    return {
      ...route,
      indexes: indexes().filter(({ name }) => route.includes(name)),
      live: [
        ...live().filter(({ source: { name, type, status } }) => route.isVisible(name, type, status)),
        ...hubSources().filter(({ name }) => route.includes(name)),
      ],
    };
  }
  /** Routing chooses where to search, and keeps nothing from a reader. */
  const openTo = (viewer: Viewer) => routeFor([], { ...viewer, client: 'incident' }, documents.allows);

  return {
    db,
    user,
    catalogue,
    embedded,
    indexes,
    hubSources,
    documents,
    hits,
    ratings: new Ratings(workspace, shared.codes, hits),
    openTo,
    mayRead: (viewer: Viewer) => (stored: StoredDocument) => isReadable(catalogue(), openTo(viewer), stored),
    /** What this asker's searches may see, and the remote sources among that. */
    accessOf: (asker: Asker) => accessBy(shared.rules(), asker),
  };
}

export type SearchServices = ReturnType<typeof searchServices>;
