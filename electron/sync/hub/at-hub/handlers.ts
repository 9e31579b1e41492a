import type { User } from '#shared/access.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Item } from '#shared/replica.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import type { Router } from '../../../search/routing.ts';
import type { DocumentAccess } from '../../../sources/document-access.ts';
import type { EmbeddedRepositories } from '../../../sources/embedded/embedded-repository.ts';
import type { Authorship } from '../../../store/workspace.ts';
import type { Catalogue } from '../../../vocabulary/catalogue.ts';
import { digestBuckets, readVersion, VERSION_BYTES } from '../versions.ts';
import { Offer } from './offer.ts';
import { listSearchedSources, searchSource } from './search-source.ts';
import { takeChanges } from './take-changes.ts';

const ANSWER_CHARS = 8_000_000;
/** An offer serves the fetches that follow its listing. */
const OFFER_KEPT_MS = 30_000;

/** What a hub answers to the studios that keep a copy of it. */
export function hubHandlers(
  { db, user }: Authorship,
  catalogue: () => Catalogue,
  embedded: EmbeddedRepositories,
  documents: DocumentAccess,
  ratings: Ratings,
  route: Router,
): Handlers<OperationsOf<'replica'>> {
  let kept: Offer | undefined;
  let expiry: NodeJS.Timeout | undefined;

  function requireUser(): User {
    if (!user) throw new StudioError('unauthorized', 'Only a user of a hub can keep a copy of it.');
    return user;
  }

  function prepareOffer({ isFresh }: { isFresh: boolean }): Offer {
    if (isFresh || !kept) kept = new Offer(db, requireUser(), catalogue, embedded, documents, ratings);
    clearTimeout(expiry);
    expiry = setTimeout(() => {
      kept = undefined;
    }, OFFER_KEPT_MS).unref();
    return kept;
  }

  return {
    async 'replica.list'({ digests, withVerdicts }) {
      const fresh = prepareOffer({ isFresh: true });
      const versions = withVerdicts ? Buffer.concat([fresh.versions, fresh.verdictVersions]) : fresh.versions;
      const differing = new Map<number, string[]>(
        digestBuckets(versions).flatMap((digest, bucket) => (digest === digests[bucket] ? [] : [[bucket, []]])),
      );
      for (let start = 0; start < versions.length; start += VERSION_BYTES)
        differing.get(versions.readUInt8(start))?.push(readVersion(versions, start));
      return {
        // Sorted, as the order in which they were written is none of the user's business.
        buckets: [...differing].map(([bucket, held]) => ({ bucket, versions: held.sort() })),
        searched: await listSearchedSources(route, requireUser()),
      };
    },

    'replica.fetch'({ versions }) {
      const current = prepareOffer({ isFresh: false });
      const items: Item[] = [];
      let done = 0;
      let chars = 0;
      db.read(() => {
        for (const version of versions) {
          if (chars > ANSWER_CHARS) return;
          done++;
          const item = current.findItem(version);
          if (!item) continue;
          items.push(item);
          chars += JSON.stringify(item).length;
        }
      });
      return { items, done };
    },

    'replica.push': ({ changes }) => ({ refused: takeChanges(db, documents, ratings, requireUser(), changes) }),
    'replica.search': (query, { signal }) => searchSource(route, catalogue(), requireUser(), query, signal),
  };
}
