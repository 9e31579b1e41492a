import type { CallOptions } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { STATUS } from '#shared/exchange/completion.ts';
import type { Entry } from '#shared/exchange/conversation.ts';
import { withoutStrayFields } from '#shared/exchange/rules.ts';
import type { Side, Transaction } from '#shared/exchange/transactions.ts';
import { isSameCustomer } from '#shared/roles.ts';
import { createIncident, findIncidentByUid, readLineage } from '../incidents/incident-store.ts';
import type { ExchangeContext } from './context.ts';
import {
  deriveConversationState,
  findConversation,
  listEntries,
  selectVisibleTo,
  startConversation,
} from './conversation-store.ts';
import { type Envelope, MOST_ENTRIES, writeEnvelope } from './envelope.ts';
import { judge, withLedger } from './ledger.ts';
import type { Arrived } from './sent-files.ts';

/** How a request reached the log's owner, and in whose name. */
export interface Arrival {
  route: 'here' | 'file';
  side: Side;
}

const refuse = (message: string) => new StudioError('bad-input', message);

/** Fails unless this workspace owns the log of the request's conversation, or can become its owner. */
export function requireLogOwner(
  { db, readOwnerId }: ExchangeContext,
  { uid, customer, home, after, entries }: Envelope,
  arrival: Arrival,
): void {
  const incident = findIncidentByUid(db, uid);
  const stored = incident && findConversation(db, incident.id);
  if (incident && !isSameCustomer(incident.requester, customer))
    throw new StudioError('forbidden', 'It is an incident of another customer.');
  if (stored && !stored.isHome)
    throw refuse('It is meant for the provider, and this studio keeps the requester’s side.');
  if (home !== null && home !== readOwnerId())
    throw refuse('Another workspace of the provider keeps this conversation.');
  if (stored && stored.route !== arrival.route)
    throw refuse(`This conversation ${stored.route === 'file' ? 'goes' : 'does not go'} by files.`);
  if (!stored && (home !== null || arrival.side === 'provider' || entries.length === 0 || !customer))
    throw refuse('The provider does not have this incident, or has deleted it.');
  if (entries.some(({ transaction }) => transaction.from !== arrival.side))
    throw new StudioError('forbidden', `It holds a transaction that is not the ${arrival.side}’s.`);
  const log = stored ? listEntries(db, stored.incident) : [];
  if (after !== null && !log.some(({ transaction }) => transaction.id === after))
    throw refuse('It follows a transaction that the provider has lost, as by restoring an older backup.');
  if (log.length > MOST_ENTRIES) throw new StudioError('limit', 'The conversation has too many refused transactions.');
}

/** Commits or refuses, in order, each transaction that the log lacks, and returns their entries. */
export function takeRequest(
  exchange: ExchangeContext,
  { uid, customer }: Pick<Envelope, 'uid' | 'customer'>,
  transactions: Transaction[],
  route: Arrival['route'],
  arrived: Arrived,
): { incidentId: string; isNew: boolean; entries: Entry[] } {
  const { db, user } = exchange;
  return db.write(() => {
    const known = findIncidentByUid(db, uid);
    const incidentId = known?.id ?? createIncident(db, { requester: customer }, uid);
    startConversation(db, incidentId, route, true);
    // Made now, so that every backup that holds a conversation holds the id too.
    exchange.readOwnerId();
    const entries = withLedger(
      exchange,
      incidentId,
      (ledger) =>
        transactions.flatMap((given): Entry[] => {
          // On a hub, the login says who sent it.
          const transaction = withoutStrayFields({ ...given, author: route === 'here' ? user?.name : undefined });
          const entry = {
            transaction,
            status: STATUS.done,
            ...judge(db, customer, ledger.standing, transaction, arrived),
          };
          return ledger.add(entry) ? [entry] : [];
        }),
      arrived,
    );
    return { incidentId, isNew: !known, entries };
  });
}

/** The log from `after` on, as `side` may see it. The files of the transactions that it `hasMade` are left out. */
export function writeAnswer(
  exchange: ExchangeContext,
  incidentId: string,
  target: string,
  { side, after, hasMade }: { side: Side; after: string | null; hasMade(transaction: Transaction): boolean },
  options: CallOptions,
): Promise<void> {
  const { db } = exchange;
  const all = listEntries(db, incidentId);
  const entries = selectVisibleTo(side, all.slice(all.findIndex(({ transaction }) => transaction.id === after) + 1));
  const wanted = new Set(
    entries.flatMap(({ transaction }) =>
      hasMade(transaction) ? [] : (transaction.attachments ?? []).map(({ id }) => id),
    ),
  );
  const files = deriveConversationState(all).attachments.filter(({ id }) => wanted.has(id));
  const { uid } = readLineage(db, incidentId);
  const customer = findIncidentByUid(db, uid)?.requester ?? '';
  return writeEnvelope(
    exchange,
    target,
    { uid, isAnswer: true, customer, home: exchange.readOwnerId(), after, entries },
    files,
    options,
  );
}
