import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { sideOf } from '#shared/exchange/conversation.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { findConfiningCustomer, isSameCustomer, type Viewer } from '#shared/roles.ts';
import { findIncidentByUid, readLineage, requireIncident } from '../incidents/incident-store.ts';
import type { InputFile } from '../intake/files.ts';
import type { ExchangeContext } from './context.ts';
import { changeConversation, findConversation } from './conversation-store.ts';
import { type Envelope, readEnvelope } from './envelope.ts';
import { requireLogFollower, takeAnswer, writeRequest } from './log-follower.ts';
import { type Arrival, requireLogOwner, takeRequest, writeAnswer } from './log-owner.ts';
import { findLastToSend, speaksFor } from './view.ts';

const BY_FILE: Arrival = { route: 'file', side: 'requester' };

export async function saveConversation(
  exchange: ExchangeContext,
  { incidentId, target, ...viewer }: ParsedInputOf<'exchange.save'>,
  options: CallOptions,
): Promise<void> {
  const { db } = exchange;
  requireIncident(db, incidentId, findConfiningCustomer(viewer));
  const stored = findConversation(db, incidentId);
  if (stored?.route !== 'file' || !speaksFor(exchange, stored, sideOf(viewer.role)))
    throw new StudioError('bad-request', `${incidentId} has no conversation that this side carries by files.`);
  const saved = findLastToSend(db, stored);
  const hasMade = ({ from }: { from: string }) => from === 'requester';
  if (stored.isHome)
    await writeAnswer(exchange, incidentId, target, { side: 'requester', after: stored.told, hasMade }, options);
  else await writeRequest(exchange, readLineage(db, incidentId).uid, target, options);
  changeConversation(db, incidentId, { saved });
}

export async function openConversation(
  exchange: ExchangeContext,
  file: InputFile,
  viewer: Viewer,
  options: CallOptions,
): Promise<OpenedFile> {
  const { db } = exchange;
  function admit(envelope: Envelope): void {
    const customer = findConfiningCustomer(viewer);
    const incident = findIncidentByUid(db, envelope.uid);
    if (customer !== undefined && !envelope.isAnswer)
      throw new StudioError('forbidden', 'It is a request to the provider, which only an engineer can open.');
    if (customer !== undefined && incident && !isSameCustomer(incident.requester, customer))
      throw new StudioError('forbidden', 'It is an incident of another customer.');
    if (envelope.isAnswer) requireLogFollower(db, envelope, 'file');
    else requireLogOwner(exchange, envelope, BY_FILE);
  }
  const { envelope, arrived } = await readEnvelope(exchange, file, admit, options);
  const { entries, ...incident } = db.write(() => {
    if (envelope.isAnswer) return takeAnswer(exchange, envelope, 'file', arrived);
    admit(envelope);
    const transactions = envelope.entries.map(({ transaction }) => transaction);
    const taken = takeRequest(exchange, envelope, transactions, 'file', arrived);
    // A late file sets this back, which only makes the next answer longer.
    changeConversation(db, taken.incidentId, { told: envelope.after });
    return taken;
  });
  const refused = entries.flatMap(({ status, reason = '' }) => (status ? [reason] : []));
  return { kind: 'exchange', ...incident, taken: entries.length - refused.length, refused };
}
