import type { User } from '#shared/access.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Item } from '#shared/replica.ts';
import type { SearchServices } from '../../../app/search-services.ts';
import { digestsOf, VERSION_BYTES, versionAt } from '../versions.ts';
import { Offer } from './offer.ts';
import { searchedSources, searchSource } from './search-source.ts';
import { takeChanges } from './take-changes.ts';

const ANSWER_CHARS = 8_000_000;
/** An offer serves the fetches that follow its listing. */
const OFFER_KEPT_MS = 30_000;

/** What a hub answers to the studios that keep a copy of it. */
export function hubHandlers(services: SearchServices): Handlers<OperationsOf<'replica'>> {
  const { db } = services;
  let kept: Offer | undefined;
  let expiry: NodeJS.Timeout | undefined;

  function requireUser(): User {
    if (!services.user) throw new StudioError('unauthorized', 'Only a user of a hub can keep a copy of it.');
    return services.user;
  }

  function offer({ isFresh }: { isFresh: boolean }): Offer {
    if (isFresh || !kept) kept = new Offer(services, requireUser());
    clearTimeout(expiry);
    expiry = setTimeout(() => {
      kept = undefined;
    }, OFFER_KEPT_MS).unref();
    return kept;
  }

  return {
    async 'replica.list'({ digests, withVerdicts }) {
      const fresh = offer({ isFresh: true });
      const versions = withVerdicts ? Buffer.concat([fresh.versions, fresh.verdictVersions]) : fresh.versions;
      const differing = new Map<number, string[]>(
        digestsOf(versions).flatMap((digest, bucket) => (digest === digests[bucket] ? [] : [[bucket, []]])),
      );
      for (let start = 0; start < versions.length; start += VERSION_BYTES)
        differing.get(versions.readUInt8(start))?.push(versionAt(versions, start));
      return {
        // Sorted, as the order in which they were written is none of the user's business.
        buckets: [...differing].map(([bucket, held]) => ({ bucket, versions: held.sort() })),
        searched: await searchedSources(services, requireUser()),
      };
    },

    'replica.fetch'({ versions }) {
      const current = offer({ isFresh: false });
      const items: Item[] = [];
      let [done, chars] = [0, 0];
      db.read(() => {
        for (const version of versions) {
          if (chars > ANSWER_CHARS) return;
          done++;
          const item = current.itemOf(version);
          if (!item) continue;
          items.push(item);
          chars += JSON.stringify(item).length;
        }
      });
      return { items, done };
    },

    'replica.push': ({ changes }) => ({ refused: takeChanges(services, requireUser(), changes) }),
    'replica.search': (query, { signal }) => searchSource(services, requireUser(), query, signal),
  };
}
