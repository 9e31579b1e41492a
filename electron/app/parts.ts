import { uniqueBy } from '#shared/collections.ts';
import { DEFAULT_RATING_CODES, type RatingCode } from '#shared/ratings.ts';
import type { Definition } from '../definitions/schemas.ts';
import { HitCounter } from '../ratings/hit-counter.ts';
import { Ratings } from '../ratings/ratings.ts';
import { createSearcher, type Searcher } from '../search/searcher.ts';
import { createDocumentAccess, type DocumentAccess } from '../sources/document-access.ts';
import { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import { LiveRepository } from '../sources/live/live-repository.ts';
import { OpenSearchRepository } from '../sources/opensearch/opensearch-repository.ts';
import { restrictSources, type Sources } from '../sources/sources.ts';
import type { Workspace } from '../store/workspace.ts';
import { isRatingsFile } from '../sync/files/received-files.ts';
import { followHubSources } from '../sync/hub/at-studio/hub-repository.ts';
import { queueVote } from '../sync/hub/at-studio/outbox.ts';
import { Catalogue } from '../vocabulary/catalogue.ts';
import { followDefinitions } from './follow-definitions.ts';

/** What is built for one caller. It stays in this folder, which hands each handler the parts that it needs. */
export interface Parts {
  catalogue(): Catalogue;
  sources: Sources;
  documents: DocumentAccess;
  ratings: Ratings;
  searcher: Searcher;
}

function collectRatingCodes(definitions: Definition<'ratings'>[]): RatingCode[] {
  if (definitions.length === 0) return DEFAULT_RATING_CODES;
  const codes = definitions.flatMap((definition) => definition.codes);
  return uniqueBy(codes, ({ code }) => code);
}

/** Opens what all callers of a workspace share, such as the index and the connections. Their parts are built on that. */
export function openParts(workspace: Workspace) {
  const { db } = workspace;
  const catalogue = followDefinitions(db, 'catalogue', (definitions) => new Catalogue(definitions));
  const rules = followDefinitions(db, 'routing', (definitions) => definitions.flatMap((routing) => routing.rules));
  const codes = followDefinitions(db, 'ratings', collectRatingCodes);
  const hits = new HitCounter(db);
  const embedded = new EmbeddedRepositories(db, catalogue);
  const openIndexes: OpenSearchRepository[] = [];
  const allSources: Sources = {
    allows: () => true,
    embedded,
    atHub: followHubSources(workspace, catalogue),
    live: followDefinitions(db, 'live-source', (definitions) =>
      definitions.map((source) => new LiveRepository(source, { db, embedded, catalogue })),
    ),
    indexes: followDefinitions(db, 'opensearch', (definitions) => {
      const indexes = definitions.map((source) => new OpenSearchRepository(source, catalogue));
      openIndexes.push(...indexes);
      return indexes;
    }),
  };

  return {
    /** `caller` is the workspace with the user whose rights the parts keep to. */
    buildFor(caller: Workspace): Parts {
      const sources = restrictSources(allSources, caller.user);
      const documents = createDocumentAccess(caller, catalogue, sources);
      const ratings: Ratings = new Ratings(caller, codes, hits, {
        onVote: (document, voter, vote) => queueVote(db, ratings, document, voter, vote),
        isRatingsFile: (series) => isRatingsFile(db, series),
      });
      const searcher = createSearcher(caller, catalogue, sources, rules, ratings);
      return { catalogue, sources, documents, ratings, searcher };
    },

    saveHitCounts: () => hits.save(),

    async closeConnections(): Promise<void> {
      await Promise.all(openIndexes.map(({ cluster }) => cluster.close()));
    },
  };
}
