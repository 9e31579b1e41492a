import * as z from 'zod';
import { userSchema } from '#shared/access.ts';
import { explainCallRefusal } from '#shared/call-refusals.ts';
import { StudioError } from '#shared/errors.ts';
import { MOST_ITEMS_FETCHED } from '#shared/operations/replica.ts';
import { itemSchema, listingSchema } from '#shared/replica.ts';
import { isSameCustomer } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import { listHeldConversations } from '../../../exchange/conversation-store.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import { listSourcesFrom } from '../../../sources/packed-sources.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import { deleteEmptySources } from '../../../sources/source-store.ts';
import type { Database } from '../../../store/database.ts';
import { receiveSource } from '../../files/received-knowledge.ts';
import { sharesDrafts } from '../shared-drafts.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { digestBuckets } from '../versions.ts';
import { syncConversations } from './conversations.ts';
import type { Eraser } from './eraser.ts';
import { findHeld, listHeldInBucket, readHeldVersions } from './held-items.ts';
import type { HubClient } from './hub-client.ts';
import { changeLink, type Link } from './link.ts';
import { OfflineCopy } from './offline-copy.ts';
import { queueChangedDrafts, sendQueued } from './outbox.ts';
import { noteRemoval, purgeConversations, removeTraces } from './purge.ts';
import type { HubLine } from './round-trip.ts';
import { queueUnsentVerdicts } from './verdicts.ts';

const fetchedSchema = z.object({ items: z.array(itemSchema), done: z.int().min(1) });
const accountSchema = z.object({ hub: z.string(), user: userSchema, protocol: z.int().optional() });

export async function fetchAccount(client: HubClient) {
  const account = await client.call('account.get', {}, accountSchema.nullable());
  if (!account) throw new StudioError('source', 'That server has no users, so it is no hub.');
  return account;
}

function dropEmptySources(db: Database, { searched }: Link): void {
  const copies = listSourcesFrom(db, FROM_HUB).map(({ source }) => source);
  const stored = copies.filter((source) => !searched.some(({ name }) => name === source));
  deleteEmptySources(db, stored);
}

/**
 * The two sides compare what they hold rather than what has happened, so the copy comes right whatever went before:
 * a crash, a change of rights, a hub that was restored. Returns how many items changed.
 */
async function pull(
  { exchange: { db }, client, options: { onProgress } }: HubLine,
  ratings: Ratings,
  given: Link,
  hasNewRights: boolean,
) {
  const digests = digestBuckets(readHeldVersions(db));
  const listing = await client.call('replica.list', { digests, withVerdicts: true }, listingSchema);
  const searched = listing.searched.map(({ name, type }) => ({
    name: receiveSource(db, FROM_HUB, name, type),
    original: name,
  }));
  const link = { ...given, searched };
  const hasLostSource = given.searched.some(({ name }) => !searched.some((source) => source.name === name));
  changeLink(db, { searched, ...(hasLostSource && { hasTraces: true }) });

  const compared = listing.buckets.map(({ bucket, versions }) => ({
    offered: new Set(versions),
    held: new Set(listHeldInBucket(db, bucket)),
  }));
  const missing = compared.flatMap(({ offered, held }) => [...offered].filter((version) => !held.has(version)));
  const outdated = compared.flatMap(({ offered, held }) => [...held].filter((version) => !offered.has(version)));

  const copy = new OfflineCopy(db, ratings, link);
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
    const gone = outdated.flatMap((version) => findHeld(db, version) ?? []);
    for (const item of gone) copy.remove(item);
    changed += gone.length;
    const texts = gone.filter(({ kind }) => kind !== 'votes' && kind !== 'settings').length;
    if (texts || hasNewRights) changeLink(db, { hasTraces: true });
    if (texts && hasNewRights)
      noteRemoval(
        db,
        `Removed ${countOf(texts, 'document or verdict', 'documents and verdicts')}, as your rights have changed.`,
      );
    dropEmptySources(db, link);
  });
  return changed;
}

function queueVerdicts(db: Database, { protocol, user }: Link): void {
  if (protocol && sharesVerdicts(user, 'write')) queueUnsentVerdicts(db);
}

/** Sends what is waiting, then brings the offline copy up to date. */
export async function syncWithHub(line: HubLine, ratings: Ratings, eraser: Eraser, known: Link) {
  const { client } = line;
  const { db } = line.exchange;
  // Before the first call, so that the verdicts show as waiting even if the hub cannot be reached.
  queueVerdicts(db, known);
  const { hub, user, protocol } = await fetchAccount(client);
  if (hub !== known.hub || user.name !== known.user.name)
    throw new StudioError(
      'source',
      `${known.url} is now another hub, or knows you as another user. Leave it and join again.`,
    );
  const link = { ...known, user, protocol };
  const hasIncidents = !explainCallRefusal(user, 'exchange.offers');
  const isSameParty =
    user.role === known.user.role && (!user.customer || isSameCustomer(user.customer, known.user.customer));
  const withdrawn = hasIncidents && isSameParty ? [] : listHeldConversations(db);
  let received = await purgeConversations(db, eraser, withdrawn, 'your rights have changed');
  changeLink(db, { user, protocol });

  // Before the votes, as a confirmation that arrives here casts one.
  const exchanged = hasIncidents ? await syncConversations(line, eraser, link) : { sent: 0, received: 0 };
  queueVerdicts(db, link);
  let sent = exchanged.sent + (await sendQueued(db, client));
  if (sharesDrafts(user)) {
    queueChangedDrafts(db, ratings);
    sent += await sendQueued(db, client);
  }
  const hasNewRights = JSON.stringify(user) !== JSON.stringify(known.user);
  received += exchanged.received + (await pull(line, ratings, link, hasNewRights));
  await removeTraces(db, eraser);
  return { sent, received };
}
