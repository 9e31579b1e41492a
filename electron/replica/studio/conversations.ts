import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { CallOptions } from '#shared/contract.ts';
import { reportError } from '#shared/errors.ts';
import { requireAway, takeAnswer, writeRequest } from '../../exchange/away.ts';
import { changeConversation, findConversation } from '../../exchange/conversation-store.ts';
import type { Desk } from '../../exchange/desk.ts';
import { readEnvelope } from '../../exchange/envelope.ts';
import { incidentWithUid } from '../../incidents/incident-store.ts';
import { withScratchFolder } from '../../intake/scratch.ts';
import type { Database } from '../../store/database.ts';
import type { HubClient } from './hub-client.ts';

const offersSchema = z.array(
  z.object({
    uid: z.string(),
    last: z.string().nullable(),
    isClosed: z.boolean(),
    cover: z.object({ isCovered: z.boolean(), reason: z.string() }).optional(),
  }),
);

/** Those that go through the hub, by their incident's uid. */
const heldConversations = (db: Database) =>
  db.all<{ uid: string; incident: string; last: string | null; waiting: number }>(
    `SELECT uid, incident,
       (SELECT id FROM transactions WHERE incident = incidents.id AND position ORDER BY position DESC LIMIT 1) AS last,
       (SELECT count(*) FROM transactions WHERE incident = incidents.id AND position IS NULL) AS waiting
     FROM conversations JOIN incidents ON incidents.id = incident WHERE route = 'hub'`,
  );

export const waitingTransactions = (db: Database): number =>
  heldConversations(db).reduce((sum, { waiting }) => sum + waiting, 0);

const roundTrip = (desk: Desk, client: HubClient, uid: string, options: CallOptions) =>
  withScratchFolder(async (scratch) => {
    const [request, path] = [join(scratch, 'request'), join(scratch, 'answer')];
    await writeRequest(desk, uid, request, options);
    await client.exchangeFiles('exchange.deliver', request, path);
    const file = { name: 'The hub’s answer', path, bytes: (await stat(path)).size };
    const { envelope, arrived } = await readEnvelope(
      desk,
      file,
      (given) => requireAway(desk.db, given, 'hub'),
      options,
    );
    return takeAnswer(desk, envelope, 'hub', arrived).entries;
  });

/** Delivers the outboxes, and follows the hub's open conversations. One that fails does not hold up the others. */
export async function syncConversations(desk: Desk, client: HubClient, options: CallOptions) {
  const { db } = desk;
  const offers = await client.call('exchange.offers', {}, offersSchema);
  const held = new Map(heldConversations(db).map((conversation) => [conversation.uid, conversation]));
  const due = new Set([
    ...[...held.values()].filter(({ waiting }) => waiting).map(({ uid }) => uid),
    ...offers
      .filter(({ uid, last, isClosed }) => (held.has(uid) ? held.get(uid)?.last !== last : !isClosed))
      .map(({ uid }) => uid),
  ]);
  function note(uid: string, change: { problem: string } | { cover: string | null }): void {
    const incident = incidentWithUid(db, uid);
    if (incident && findConversation(db, incident.id)?.route === 'hub') changeConversation(db, incident.id, change);
  }

  const counts = { sent: 0, received: 0 };
  for (const uid of due) {
    try {
      const [entries, sent] = [await roundTrip(desk, client, uid, options), held.get(uid)?.waiting ?? 0];
      counts.sent += sent;
      counts.received += entries.length - sent;
    } catch (error) {
      const { code, message } = reportError(error);
      if (!['bad-input', 'forbidden', 'limit'].includes(code)) throw error;
      note(uid, { problem: message });
    }
  }
  db.write(() => {
    for (const { uid, cover } of offers) if (cover) note(uid, { cover: JSON.stringify(cover) });
  });
  return counts;
}
