import { uniqueBy } from '#shared/collections.ts';
import type { DefinitionKind } from '#shared/definitions.ts';
import { DEFAULT_RATING_CODES } from '#shared/ratings.ts';
import type { Viewer } from '#shared/roles.ts';
import { definitionsOf, revisionsOf } from '../definitions/definition-store.ts';
import type { Definition } from '../definitions/schemas.ts';
import { isReadable, type StoredDocument } from '../repositories/embedded/documents.ts';
import { EmbeddedRepositories } from '../repositories/embedded/embedded-repository.ts';
import { LiveRepository } from '../repositories/live/live-repository.ts';
import type { Workspace } from '../store/workspace.ts';
import { Catalogue } from '../vocabulary/catalogue.ts';
import { HitCounter } from './hit-counter.ts';
import { Ratings } from './ratings.ts';
import { type Asker, routeFor } from './routing.ts';

/** What the middleware works with. Each part follows its definitions as they are edited, by whichever thread. */
export function searchServices(workspace: Workspace) {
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
  const hits = new HitCounter(db);
  return {
    db,
    catalogue,
    embedded,
    hits,
    ratings: new Ratings(workspace, codes, hits),
    /** Routing chooses where to search, and keeps nothing from a reader. */
    mayRead: (viewer: Viewer) => (stored: StoredDocument) =>
      isReadable(catalogue(), routeFor([], { ...viewer, client: 'incident' }), stored),
    /** What this asker's searches may see, and the live sources among that. */
    accessOf(asker: Asker) {
      const route = routeFor(rules(), asker);
      return {
        ...route,
        live: live().filter(({ source: { name, type, status } }) => route.isVisible(name, type, status)),
      };
    },
  };
}

export type SearchServices = ReturnType<typeof searchServices>;
