import { uniqueBy } from '#shared/collections.ts';
import type { DefinitionKind } from '#shared/definitions.ts';
import { DEFAULT_RATING_CODES } from '#shared/ratings.ts';
import { definitionsOf, revisionsOf } from '../definitions/definition-store.ts';
import type { Definition } from '../definitions/schemas.ts';
import { HitCounter } from '../ratings/hit-counter.ts';
import { Ratings } from '../ratings/ratings.ts';
import { countStored, search, searchStored } from '../search/middleware.ts';
import { type Router, routeFor } from '../search/routing.ts';
import type { Searcher } from '../search/searcher.ts';
import { proposalsFor, suggestSearch } from '../search/suggestion.ts';
import { listValues } from '../search/value-help.ts';
import { createDocumentAccess } from '../sources/document-access.ts';
import { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import { LiveRepository } from '../sources/live/live-repository.ts';
import { OpenSearchRepository } from '../sources/opensearch/opensearch-repository.ts';
import { restrictSources, type Sources } from '../sources/sources.ts';
import type { Workspace } from '../store/workspace.ts';
import { searchedAtHub } from '../sync/hub/at-studio/hub-repository.ts';
import { Catalogue } from '../vocabulary/catalogue.ts';
import type { Parts } from './parts.ts';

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
  const all: Sources = { embedded, live, indexes: shared.indexes, atHub: hubSources };
  const documents = createDocumentAccess(workspace, catalogue, all);
  const sources = restrictSources(all, documents.allows);
  const route: Router = (asker) => routeFor(shared.rules(), asker, sources, documents.allows);
  const searcher: Searcher = {
    route,
    search: (request, options) => search(services, request, options),
    searchStored: (request) => searchStored(services, request),
    countStored: (request) => countStored(services, request),
    suggest: (problem, viewer) => suggestSearch(services, problem, viewer),
    proposeAttributes: (problem, viewer) => proposalsFor(services, problem, viewer),
    listValues: (request) => listValues(services, request),
    searchAmong(isVisible, request) {
      const accessOf: Router = () => ({
        includes: documents.allows,
        isVisible: (source, type, status) => documents.allows(source) && isVisible(source, type, status),
        indexes: sources.indexes(),
        live: [],
      });
      return searchStored({ ...services, accessOf }, request);
    },
  };
  const services = {
    db,
    user,
    catalogue,
    sources,
    documents,
    searcher,
    ratings: new Ratings(workspace, shared.codes, hits),
    embedded,
    indexes: sources.indexes,
    hubSources,
    hits,
    openTo: documents.openTo,
    mayRead: documents.mayRead,
    accessOf: route,
  } satisfies Parts & Record<string, unknown>;
  return services;
}

export type SearchServices = ReturnType<typeof searchServices>;
