import * as z from 'zod';
import { reportError } from '#shared/errors.ts';
import { MOST_CONVERSATIONS_ASKED } from '#shared/operations/exchange.ts';
import {
  changeConversation,
  findConversation,
  type HeldConversation,
  listEntries,
  listHeldConversations,
  selectOutbox,
} from '../../../exchange/conversation-store.ts';
import { chooseDeliverable, rewindLog } from '../../../exchange/rewind.ts';
import { findIncidentByUid } from '../../../incidents/incident-store.ts';
import type { Database } from '../../../store/database.ts';
import type { Eraser } from './eraser.ts';
import type { Link } from './link.ts';
import { purgeConversations } from './purge.ts';
import { adoptHubsLog, deliverOutbox, type HubLine } from './round-trip.ts';

const HELD_BACK =
  'The hub was restored and has lost what your transaction answered. Yours is sent again once the other side has synced or repeated that step. To go on without it, send a new transaction or dismiss this.';
const LOST =
  'The hub was restored and has lost this conversation. It comes back when the studio that started it syncs. If it was started in a browser, the customer has to ask again, and you can delete this incident.';

const offerSchema = z.object({
  uid: z.string(),
  last: z.string().nullable(),
  logged: z.int().optional(),
  isClosed: z.boolean(),
  cover: z.object({ isCovered: z.boolean(), reason: z.string() }).optional(),
});
type Offer = z.infer<typeof offerSchema>;

const isRefusal = (error: unknown): boolean => ['bad-input', 'forbidden', 'limit'].includes(reportError(error).code);

const countWaiting = (db: Database, { incident }: HeldConversation): number =>
  selectOutbox(listEntries(db, incident)).length;

function noteOnConversation(db: Database, uid: string, change: { problem: string | null } | { cover: string }): void {
  const incident = findIncidentByUid(db, uid);
  if (incident && findConversation(db, incident.id)?.route === 'hub') changeConversation(db, incident.id, change);
}

/** Of those that the hub does not offer, the uids of the ones that it has lost rather than taken away. */
async function findLost({ client }: HubLine, link: Link, missing: HeldConversation[]): Promise<Set<string>> {
  const lost: string[] = [];
  for (let start = 0; link.protocol && start < missing.length; start += MOST_CONVERSATIONS_ASKED) {
    const asked = missing.slice(start, start + MOST_CONVERSATIONS_ASKED);
    const conversations = asked.map(({ uid, moved }) => ({ uid, moved: moved ?? '' }));
    lost.push(...(await client.call('exchange.lost', { conversations }, z.array(z.string()))));
  }
  return new Set(lost);
}

/** Brings a conversation in step, also where the hub's log has gone back. Returns how many entries are new. */
async function catchUp(line: HubLine, held: HeldConversation, offer: Offer | undefined): Promise<number> {
  const { db } = line.exchange;
  // The logs end with the same transaction but differ in length, so one of them lacks an earlier entry.
  const hasGap = offer?.last === held.last && (offer.logged ?? held.logged) !== held.logged;
  if (hasGap) await adoptHubsLog(line, held);
  let added = await deliverOutbox(line, held.uid).catch(async (error: unknown) => {
    if (!offer || reportError(error).code !== 'bad-input') throw error;
    await adoptHubsLog(line, held);
    return Math.max(1, await deliverOutbox(line, held.uid));
  });
  // What has just arrived may be what a lost transaction was waiting for.
  if (chooseDeliverable(listEntries(db, held.incident)).length) added += await deliverOutbox(line, held.uid);
  const entries = listEntries(db, held.incident);
  if (selectOutbox(entries).length > chooseDeliverable(entries).length)
    noteOnConversation(db, held.uid, { problem: HELD_BACK });
  return added;
}

/** Only the studio that started a conversation can start it again. Returns whether this is that one. */
function restart({ exchange }: HubLine, { uid, incident }: HeldConversation): boolean {
  const isStartedHere = listEntries(exchange.db, incident)[0]?.documents !== undefined;
  if (isStartedHere) rewindLog(exchange, incident, []);
  else noteOnConversation(exchange.db, uid, { problem: LOST });
  return isStartedHere;
}

/**
 * Delivers the outboxes, follows the hub's open conversations, and removes those that it has taken away. One that
 * fails does not hold up the others.
 */
export async function syncConversations(line: HubLine, eraser: Eraser, link: Link) {
  const { client } = line;
  const { db } = line.exchange;
  const listed = await client.call('exchange.offers', {}, z.array(offerSchema));
  const offers = new Map(listed.map((offer) => [offer.uid, offer]));
  const all = listHeldConversations(db);
  const missing = all.filter(({ uid, logged }) => logged > 0 && !offers.has(uid));
  const lost = await findLost(line, link, missing);
  const withdrawn = new Set(missing.filter(({ uid }) => !lost.has(uid)));
  const counts = { sent: 0, received: 0 };

  async function attempt(uid: string, work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      noteOnConversation(db, uid, { problem: reportError(error).message });
    });
  }

  for (const held of all) {
    const offer = offers.get(held.uid);
    const isLost = lost.has(held.uid);
    if (isLost && !restart(line, held)) continue;
    const isBehind = offer && (offer.last !== held.last || (offer.logged ?? held.logged) !== held.logged);
    if (isLost || isBehind || held.waiting)
      await attempt(held.uid, async () => {
        const added = await catchUp(line, held, offer);
        const sent = Math.max(0, held.waiting - countWaiting(db, held));
        counts.sent += sent;
        counts.received += Math.max(0, added - sent);
        // A delivery brings an incident back from the hub's trash.
        withdrawn.delete(held);
      });
    else if (offer && held.problem) noteOnConversation(db, held.uid, { problem: null });
  }
  const known = new Set(all.map(({ uid }) => uid));
  for (const { uid } of listed.filter((offer) => !offer.isClosed && !known.has(offer.uid)))
    await attempt(uid, async () => {
      counts.received += await deliverOutbox(line, uid);
    });
  db.write(() => {
    for (const { uid, cover } of listed) if (cover) noteOnConversation(db, uid, { cover: JSON.stringify(cover) });
  });
  counts.received += await purgeConversations(db, eraser, [...withdrawn], 'the hub no longer shares that with you');
  return counts;
}
