import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { sideOf } from '#shared/exchange/conversation.ts';
import type { ConversationOffer } from '#shared/operations/exchange.ts';
import { customerOf, isSameCustomer, type Viewer } from '#shared/roles.ts';
import { isConversationLost, isWithdrawn } from '../access/withdrawals.ts';
import { incidentWithUid } from '../incidents/incident-store.ts';
import { listFiles } from '../intake/files.ts';
import type { StoredConversation } from './conversation-store.ts';
import type { Desk } from './desk.ts';
import { type Envelope, readEnvelope } from './envelope.ts';
import { type Arrival, requireHome, takeAtHome, writeAnswer } from './home.ts';
import { coverIn } from './view.ts';

export function offersTo({ db }: Desk, viewer: Viewer): ConversationOffer[] {
  const [customer, side] = [customerOf(viewer), sideOf(viewer.role)];
  const seen =
    "transactions WHERE incident = incidents.id AND (?1 = 'provider' OR status = 0 OR content ->> 'from' = ?1)";
  const sql = `SELECT conversations.*, uid, requester,
      (SELECT id FROM ${seen} ORDER BY position DESC LIMIT 1) AS last, (SELECT count(*) FROM ${seen}) AS logged
    FROM conversations JOIN incidents ON incidents.id = incident WHERE route = 'here' AND deleted IS NULL`;
  return db
    .all<StoredConversation & { uid: string; requester: string; last: string | null; logged: number }>(sql, side)
    .filter(({ requester }) => customer === undefined || isSameCustomer(requester, customer))
    .map((stored) => ({
      uid: stored.uid,
      last: stored.last,
      logged: stored.logged,
      isClosed: stored.state === 'Closed',
      cover: side === 'provider' ? coverIn(db, stored) : undefined,
    }));
}

export const listLost = ({ db }: Desk, asked: ParsedInputOf<'exchange.lost'>['conversations']): string[] =>
  asked
    .filter(({ uid, moved }) => !incidentWithUid(db, uid) && isConversationLost(db, uid, moved))
    .map(({ uid }) => uid);

/** Takes a studio's request and writes the answer. The side and the customer come from the caller. */
export async function deliver(
  desk: Desk,
  { paths, target, ...viewer }: ParsedInputOf<'exchange.deliver'>,
  options: CallOptions,
): Promise<void> {
  const { db, services } = desk;
  const arrival: Arrival = { route: 'here', side: sideOf(viewer.role) };
  function admit(given: Envelope): Envelope {
    if (given.isAnswer) throw new StudioError('bad-input', 'It is an answer, not a request.');
    if (given.entries.length && viewer.role === 'engineer') services.documents.requireWritable(SOLVED_INCIDENTS);
    if (!incidentWithUid(db, given.uid) && isWithdrawn(db, given.uid))
      throw new StudioError('bad-input', 'The provider has deleted this incident.');
    const envelope = { ...given, customer: customerOf(viewer) ?? incidentWithUid(db, given.uid)?.requester ?? '' };
    requireHome(db, envelope, arrival);
    return envelope;
  }
  const [file] = (await listFiles(paths, 1)).files;
  if (!file) throw new StudioError('bad-request', 'There is no file to take.');
  const { envelope, arrived } = await readEnvelope(desk, file, admit, options);
  const transactions = envelope.entries.map(({ transaction }) => transaction);
  const { incidentId } = db.write(() => takeAtHome(desk, admit(envelope), transactions, 'here', arrived));
  const delivered = new Set(transactions.map(({ id }) => id));
  const wanted = { side: arrival.side, after: envelope.after, hasMade: ({ id }: { id: string }) => delivered.has(id) };
  await writeAnswer(desk, incidentId, target, wanted, options);
}
