import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { sideOf } from '#shared/exchange/conversation.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { customerOf, isSameCustomer, type Viewer } from '#shared/roles.ts';
import { incidentWithUid, lineageOf, requireIncident } from '../incidents/incident-store.ts';
import type { InputFile } from '../intake/files.ts';
import { requireAway, takeAnswer, writeRequest } from './away.ts';
import { changeConversation, findConversation } from './conversation-store.ts';
import type { Desk } from './desk.ts';
import { type Envelope, readEnvelope } from './envelope.ts';
import { type Arrival, requireHome, takeAtHome, writeAnswer } from './home.ts';
import { progressOf, speaksFor } from './view.ts';

const BY_FILE: Arrival = { route: 'file', side: 'requester' };

export async function saveConversation(
  desk: Desk,
  { incidentId, target, ...viewer }: ParsedInputOf<'exchange.save'>,
  options: CallOptions,
): Promise<void> {
  const { db } = desk;
  requireIncident(db, incidentId, customerOf(viewer));
  const stored = findConversation(db, incidentId);
  if (stored?.route !== 'file' || !speaksFor(db, stored, sideOf(viewer.role)))
    throw new StudioError('bad-request', `${incidentId} has no conversation that this side carries by files.`);
  const saved = progressOf(db, stored);
  const hasMade = ({ from }: { from: string }) => from === 'requester';
  if (stored.isHome)
    await writeAnswer(desk, incidentId, target, { side: 'requester', after: stored.told, hasMade }, options);
  else await writeRequest(desk, lineageOf(db, incidentId).uid, target, options);
  changeConversation(db, incidentId, { saved });
}

export async function openConversation(
  desk: Desk,
  file: InputFile,
  viewer: Viewer,
  options: CallOptions,
): Promise<OpenedFile> {
  const { db } = desk;
  function admit(envelope: Envelope): void {
    const [customer, incident] = [customerOf(viewer), incidentWithUid(db, envelope.uid)];
    if (customer !== undefined && !envelope.isAnswer)
      throw new StudioError('forbidden', 'It is a request to the provider, which only an engineer can open.');
    if (customer !== undefined && incident && !isSameCustomer(incident.requester, customer))
      throw new StudioError('forbidden', 'It is an incident of another customer.');
    if (envelope.isAnswer) requireAway(db, envelope, 'file');
    else requireHome(db, envelope, BY_FILE);
  }
  const { envelope, arrived } = await readEnvelope(desk, file, admit, options);
  const { entries, ...incident } = db.write(() => {
    if (envelope.isAnswer) return takeAnswer(desk, envelope, 'file', arrived);
    admit(envelope);
    const transactions = envelope.entries.map(({ transaction }) => transaction);
    const taken = takeAtHome(desk, envelope, transactions, 'file', arrived);
    // A late file sets this back, which only makes the next answer longer.
    changeConversation(db, taken.incidentId, { told: envelope.after });
    return taken;
  });
  const refused = entries.flatMap(({ status, reason = '' }) => (status ? [reason] : []));
  return { kind: 'exchange', ...incident, taken: entries.length - refused.length, refused };
}
