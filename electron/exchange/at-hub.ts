import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { sideOf } from '#shared/exchange/conversation.ts';
import type { ConversationOffer } from '#shared/operations/exchange.ts';
import { findConfiningCustomer, isSameCustomer, type Viewer } from '#shared/roles.ts';
import { isConversationLost, isWithdrawn } from '../access/withdrawals.ts';
import { findIncidentByUid } from '../incidents/incident-store.ts';
import { listFiles } from '../intake/files.ts';
import type { Database } from '../store/database.ts';
import type { ExchangeContext } from './context.ts';
import { listHostedConversations } from './conversation-store.ts';
import { type Envelope, readEnvelope } from './envelope.ts';
import { type Arrival, requireLogOwner, takeRequest, writeAnswer } from './log-owner.ts';
import { findCoverage } from './view.ts';

export function listOffers(db: Database, viewer: Viewer): ConversationOffer[] {
  const customer = findConfiningCustomer(viewer);
  const side = sideOf(viewer.role);
  return listHostedConversations(db, side)
    .filter(({ requester }) => customer === undefined || isSameCustomer(requester, customer))
    .map((stored) => ({
      uid: stored.uid,
      last: stored.last,
      logged: stored.logged,
      isClosed: stored.state === 'Closed',
      cover: side === 'provider' ? findCoverage(db, stored) : undefined,
    }));
}

export const listLost = (db: Database, asked: ParsedInputOf<'exchange.lost'>['conversations']): string[] =>
  asked
    .filter(({ uid, moved }) => !findIncidentByUid(db, uid) && isConversationLost(db, uid, moved))
    .map(({ uid }) => uid);

/** Takes a studio's request and writes the answer. The side and the customer come from the caller. */
export async function deliver(
  exchange: ExchangeContext,
  { paths, target, ...viewer }: ParsedInputOf<'exchange.deliver'>,
  options: CallOptions,
): Promise<void> {
  const { db, documents } = exchange;
  const arrival: Arrival = { route: 'here', side: sideOf(viewer.role) };
  function admit(given: Envelope): Envelope {
    if (given.isAnswer) throw new StudioError('bad-input', 'It is an answer, not a request.');
    if (given.entries.length && viewer.role === 'engineer') documents.requireWritable(SOLVED_INCIDENTS);
    if (!findIncidentByUid(db, given.uid) && isWithdrawn(db, given.uid))
      throw new StudioError('bad-input', 'The provider has deleted this incident.');
    const envelope = {
      ...given,
      customer: findConfiningCustomer(viewer) ?? findIncidentByUid(db, given.uid)?.requester ?? '',
    };
    requireLogOwner(exchange, envelope, arrival);
    return envelope;
  }
  const [file] = (await listFiles(paths, 1)).files;
  if (!file) throw new StudioError('bad-request', 'There is no file to take.');
  const { envelope, arrived } = await readEnvelope(exchange, file, admit, options);
  const transactions = envelope.entries.map(({ transaction }) => transaction);
  const { incidentId } = db.write(() => takeRequest(exchange, admit(envelope), transactions, 'here', arrived));
  const delivered = new Set(transactions.map(({ id }) => id));
  const wanted = { side: arrival.side, after: envelope.after, hasMade: ({ id }: { id: string }) => delivered.has(id) };
  await writeAnswer(exchange, incidentId, target, wanted, options);
}
