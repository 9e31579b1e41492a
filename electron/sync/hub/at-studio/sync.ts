import * as z from 'zod';
import { userSchema } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { refusalOf } from '#shared/exposure.ts';
import { MOST_ITEMS_FETCHED } from '#shared/operations/replica.ts';
import { itemSchema, listingSchema } from '#shared/replica.ts';
import { isSameCustomer } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import type { Database } from '../../../store/database.ts';
import { receiveSource } from '../../files/received-knowledge.ts';
import { sharesDrafts } from '../shared-drafts.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { digestsOf } from '../versions.ts';
import { syncConversations } from './conversations.ts';
import { listHeldConversations } from './held-conversations.ts';
import { heldAs, heldInBucket, heldVersions } from './held-items.ts';
import type { HubClient } from './hub-client.ts';
import { changeLink, type Link } from './link.ts';
import { OfflineCopy } from './offline-copy.ts';
import { queueChangedDrafts, sendQueued } from './outbox.ts';
import { noteRemoval, purgeConversations, removeTraces } from './purge.ts';
import type { HubLine } from './round-trip.ts';
import { queueUnsentVerdicts } from './verdicts.ts';

const fetchedSchema = z.object({ items: z.array(itemSchema), done: z.int().min(1) });
const accountSchema = z.object({ hub: z.string(), user: userSchema, protocol: z.int().optional() });

export async function accountAt(client: HubClient) {
  const account = await client.call('account.get', {}, accountSchema.nullable());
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
async function pull(
  { desk: { db, services }, client, options: { onProgress } }: HubLine,
  given: Link,
  hasNewRights: boolean,
) {
  const digests = digestsOf(heldVersions(db));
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
    const gone = outdated.flatMap((version) => heldAs(db, version) ?? []);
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
export async function syncWithHub(line: HubLine, known: Link) {
  const { desk, client } = line;
  const { db, services } = desk;
  // Also now, so that they show as waiting while the hub is away.
  queueVerdicts(db, known);
  const { hub, user, protocol } = await accountAt(client);
  if (hub !== known.hub || user.name !== known.user.name)
    throw new StudioError(
      'source',
      `${known.url} is now another hub, or knows you as another user. Leave it and join again.`,
    );
  const link = { ...known, user, protocol };
  const hasIncidents = !refusalOf(user, 'exchange.offers');
  const isSameParty =
    user.role === known.user.role && (!user.customer || isSameCustomer(user.customer, known.user.customer));
  const withdrawn = hasIncidents && isSameParty ? [] : listHeldConversations(db);
  let received = await purgeConversations(desk, withdrawn, 'your rights have changed');
  changeLink(db, { user, protocol });

  // Before the votes, as a confirmation that arrives here casts one.
  const exchanged = hasIncidents ? await syncConversations(line, link) : { sent: 0, received: 0 };
  queueVerdicts(db, link);
  let sent = exchanged.sent + (await sendQueued(db, client));
  if (sharesDrafts(user)) {
    queueChangedDrafts(services);
    sent += await sendQueued(db, client);
  }
  received += exchanged.received + (await pull(line, link, JSON.stringify(user) !== JSON.stringify(known.user)));
  await removeTraces(desk);
  return { sent, received };
}
