import * as z from 'zod';
import { userSchema } from '#shared/access.ts';
import type { CallOptions } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { refusalOf } from '#shared/exposure.ts';
import { MOST_ITEMS_FETCHED } from '#shared/operations/replica.ts';
import { itemSchema, listingSchema } from '#shared/replica.ts';
import type { Desk } from '../../exchange/desk.ts';
import { receiveSource } from '../../hand-over/received-knowledge.ts';
import { FROM_HUB } from '../../repositories/source-kinds.ts';
import type { SearchServices } from '../../search/search-services.ts';
import type { Database } from '../../store/database.ts';
import { sharesDrafts } from '../shared-drafts.ts';
import { digestsOf } from '../versions.ts';
import { syncConversations } from './conversations.ts';
import { heldAs, heldInBucket, heldVersions } from './held-items.ts';
import type { HubClient } from './hub-client.ts';
import { changeLink, type Link } from './link.ts';
import { OfflineCopy } from './offline-copy.ts';
import { queueChangedDrafts, sendQueued } from './outbox.ts';

const fetchedSchema = z.object({ items: z.array(itemSchema), done: z.int().min(1) });

export async function accountAt(client: HubClient) {
  const account = await client.call('account.get', {}, z.object({ hub: z.string(), user: userSchema }).nullable());
  if (!account) throw new StudioError('source', 'That server has no users, so it is no hub.');
  return account;
}

function dropEmptySources(db: Database, { searched }: Link): void {
  db.run(
    `DELETE FROM sources WHERE name IN (SELECT source FROM packed_sources WHERE pack = ?)
       AND name NOT IN (SELECT value FROM json_each(?)) AND NOT EXISTS (SELECT 1 FROM documents WHERE source = name)`,
    FROM_HUB,
    JSON.stringify(searched.map(({ name }) => name)),
  );
}

/**
 * The two sides compare what they hold rather than what has happened, so the copy comes right whatever went before:
 * a crash, a change of rights, a hub that was restored. Returns how many items changed.
 */
async function pull(services: SearchServices, client: HubClient, given: Link, { onProgress }: CallOptions) {
  const { db } = services;
  const listing = await client.call('replica.list', { digests: digestsOf(heldVersions(db)) }, listingSchema);
  const searched = listing.searched.map(({ name, type }) => ({
    name: receiveSource(db, FROM_HUB, name, type),
    original: name,
  }));
  const link = { ...given, searched };
  changeLink(db, { searched });

  const compared = listing.buckets.map(({ bucket, versions }) => ({
    offered: new Set(versions),
    held: new Set(heldInBucket(db, bucket)),
  }));
  const missing = compared.flatMap(({ offered, held }) => [...offered].filter((version) => !held.has(version)));
  const outdated = compared.flatMap(({ offered, held }) => [...held].filter((version) => !offered.has(version)));

  const copy = new OfflineCopy(services, link);
  let changed = 0;
  for (let start = 0; start < missing.length; ) {
    onProgress?.({ label: 'Copying from the hub', fraction: start / missing.length });
    const versions = missing.slice(start, start + MOST_ITEMS_FETCHED);
    const { items, done } = await client.call('replica.fetch', { versions }, fetchedSchema);
    copy.store(items);
    changed += items.length;
    start += done;
  }
  copy.storeVotes();
  db.write(() => {
    // Those that a new version has replaced are no longer held.
    for (const item of outdated.flatMap((version) => heldAs(db, version) ?? [])) {
      copy.remove(item);
      changed++;
    }
    dropEmptySources(db, link);
  });
  return changed;
}

/** Sends what is waiting, then brings the offline copy up to date. */
export async function syncWithHub(desk: Desk, client: HubClient, known: Link, options: CallOptions) {
  const { db, services } = desk;
  const { hub, user } = await accountAt(client);
  if (hub !== known.hub || user.name !== known.user.name)
    throw new StudioError(
      'source',
      `${known.url} is now another hub, or knows you as another user. Leave it and join again.`,
    );
  changeLink(db, { user });
  // Before the votes, as a confirmation that arrives here casts one.
  const exchanged = refusalOf(user, 'exchange.offers') ? undefined : await syncConversations(desk, client, options);
  let sent = (exchanged?.sent ?? 0) + (await sendQueued(db, client));
  if (sharesDrafts(user)) {
    queueChangedDrafts(services);
    sent += await sendQueued(db, client);
  }
  return { sent, received: (exchanged?.received ?? 0) + (await pull(services, client, { ...known, user }, options)) };
}
