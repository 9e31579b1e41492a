import type { CallOptions } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { asRemote } from '#shared/exchange/completion.ts';
import type { Entry } from '#shared/exchange/conversation.ts';
import { withoutStrayFields } from '#shared/exchange/rules.ts';
import { createIncident, findIncidentByUid, updateIncident } from '../incidents/incident-store.ts';
import type { Database } from '../store/database.ts';
import type { ExchangeContext } from './context.ts';
import {
  changeConversation,
  findConversation,
  listEntries,
  selectLog,
  startConversation,
} from './conversation-store.ts';
import { type Envelope, writeEnvelope } from './envelope.ts';
import { withLedger } from './ledger.ts';
import { chooseDeliverable } from './rewind.ts';
import type { Arrived } from './sent-files.ts';

const refuse = (message: string) => new StudioError('bad-input', message);

/** Writes the whole outbox to a file. For a conversation that this studio does not have yet, it asks for the log. */
export function writeRequest(
  exchange: ExchangeContext,
  uid: string,
  target: string,
  options: CallOptions,
): Promise<void> {
  const { db } = exchange;
  const incident = findIncidentByUid(db, uid);
  const entries = incident ? listEntries(db, incident.id) : [];
  const outbox = chooseDeliverable(entries);
  const envelope: Envelope = {
    uid,
    isAnswer: false,
    customer: incident?.requester ?? '',
    home: (incident && findConversation(db, incident.id)?.home) ?? null,
    after: selectLog(entries).at(-1)?.transaction.id ?? null,
    entries: outbox.map((transaction) => ({ transaction, status: null })),
  };
  return writeEnvelope(
    exchange,
    target,
    envelope,
    outbox.flatMap(({ attachments = [] }) => attachments),
    options,
  );
}

/** Fails unless this workspace follows the log that the answer is from. Only its hub can hand it a conversation that it did not start. */
export function requireLogFollower(db: Database, { uid, home, after }: Envelope, route: 'hub' | 'file'): void {
  const incident = findIncidentByUid(db, uid);
  const stored = incident && findConversation(db, incident.id);
  if (stored?.isHome) throw refuse('It is meant for the requester, and this studio keeps the provider’s side.');
  if ((stored?.route ?? 'hub') !== route) throw refuse('It answers a request that this studio has not sent that way.');
  if (stored?.home && stored.home !== home)
    throw refuse('Another workspace of the provider has answered this request.');
  const log = stored ? selectLog(listEntries(db, stored.incident)) : [];
  if (after !== null && !log.some(({ transaction }) => transaction.id === after))
    throw refuse('It follows a transaction that this studio has lost. Ask for the state, and send that file.');
}

/** Appends the log owner's entries that this copy lacks, and returns them. */
export function takeAnswer(exchange: ExchangeContext, envelope: Envelope, route: 'hub' | 'file', arrived: Arrived) {
  const { db } = exchange;
  const { uid, customer, home } = envelope;
  return db.write(() => {
    requireLogFollower(db, envelope, route);
    const known = findIncidentByUid(db, uid);
    const incidentId = known?.id ?? createIncident(db, { requester: customer }, uid);
    // What was kept of a withdrawn incident does not name the customer.
    if (known?.requester === '') updateIncident(db, incidentId, { requester: customer });
    startConversation(db, incidentId, route, false);
    changeConversation(db, incidentId, { home, problem: null });
    const given = selectLog(envelope.entries).map(
      ({ transaction, status, reason }): Entry => ({
        transaction: withoutStrayFields(transaction),
        status: asRemote(status ?? 0),
        reason,
      }),
    );
    const entries = withLedger(exchange, incidentId, (ledger) => given.filter((entry) => ledger.add(entry)), arrived);
    return { incidentId, isNew: !known, entries };
  });
}
