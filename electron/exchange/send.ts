import { randomUUID } from 'node:crypto';
import { grants } from '#shared/access.ts';
import { describeMissingRight } from '#shared/call-refusals.ts';
import type { CallOptions, OutputOf, ParsedInputOf } from '#shared/contract.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { STATUS } from '#shared/exchange/completion.ts';
import { type Entry, sideOf, TRANSACTION_WORDING } from '#shared/exchange/conversation.ts';
import { type ConversationState, checkTransaction, listOwnFields, withoutStrayFields } from '#shared/exchange/rules.ts';
import type { SentFile, Transaction } from '#shared/exchange/transactions.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import { findConfiningCustomer } from '#shared/roles.ts';
import { listAttachments } from '../incidents/attachment-store.ts';
import { readIncidentPart, requireIncident, updateIncident } from '../incidents/incident-store.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';
import type { ExchangeContext } from './context.ts';
import {
  deriveConversationState,
  findConversation,
  listEntries,
  selectVisibleTo,
  startConversation,
} from './conversation-store.ts';
import { judge, withLedger } from './ledger.ts';
import { prepareFiles } from './sent-files.ts';
import { listDocumentsBehind } from './verdict-votes.ts';
import { findCoverage, listRoutes, speaksFor } from './view.ts';

type Request = ParsedInputOf<'exchange.send'>;

function listChosenAttachments(db: Database, { incidentId, attachmentIds, role, type }: Request): StoredAttachment[] {
  if (!listOwnFields(type, sideOf(role)).includes('attachments')) return [];
  const visible = listAttachments(db, incidentId).filter(({ isInternal }) => role === 'engineer' || !isInternal);
  return [...new Set(attachmentIds)].map((id) => {
    const attachment = visible.find((candidate) => candidate.id === id);
    if (!attachment) throw new StudioError('not-found', `${incidentId} has no such attachment.`);
    return attachment;
  });
}

/** Fills in what the studio knows by itself. */
function composeTransaction(
  { db, user }: Authorship,
  request: Request,
  standing: ConversationState,
  files: SentFile[],
): Transaction {
  const { incidentId, type, content } = request;
  const { category, reported, timeZone } = requireIncident(db, incidentId);
  const stored = findConversation(db, incidentId);
  const cover = type === 'Entitlement' && stored ? findCoverage(db, stored) : undefined;
  const isEntitled = content.isEntitled ?? cover?.isCovered;
  return withoutStrayFields({
    ...content,
    id: request.id ?? randomUUID(),
    type,
    from: sideOf(request.role),
    time: new Date().toISOString(),
    author: user?.name,
    requesterId: standing.requesterId ?? incidentId,
    activity: content.activity || TRANSACTION_WORDING[type].done,
    comment: content.comment || (cover?.isCovered === false && !isEntitled ? cover.reason : undefined),
    isEntitled,
    providerId: content.providerId || (type === 'Accept_Problem' ? incidentId : undefined),
    answers: content.answers ?? standing.resolution?.id,
    attachments: files.length ? files : undefined,
    report: { category, reported, timeZone, answers: readIncidentPart(db, incidentId, 'answers') ?? [] },
  });
}

/** The log's owner commits it at once. A follower puts it in the outbox, unless it is bound to be refused. */
function enter(exchange: ExchangeContext, request: Request, files: SentFile[]): Entry {
  const { db } = exchange;
  const { incidentId, type, role } = request;
  const side = sideOf(role);
  const entries = listEntries(db, incidentId);
  const stored = findConversation(db, incidentId);
  const repeated = entries.find(({ transaction }) => transaction.id === request.id);
  if (repeated?.transaction.from === side) return selectVisibleTo(side, [repeated])[0] ?? repeated;
  if (repeated) throw new StudioError('bad-request', 'The other side has used that id.');

  const { requester } = requireIncident(db, incidentId);
  const routes = listRoutes(exchange, requester);
  const route = stored?.route ?? request.route ?? routes[0] ?? 'here';
  if (!stored && !routes.includes(route))
    throw new StudioError('bad-request', `This studio cannot send it that way. Choose from: ${routes.join(', ')}.`);
  const joined = route === 'hub' && side === 'provider' && exchange.findHubUser();
  if (joined && !grants(joined.sources, SOLVED_INCIDENTS, 'write'))
    throw new StudioError('forbidden', describeMissingRight(SOLVED_INCIDENTS, 'write'));

  const standing = deriveConversationState(entries);
  const ownsLog = stored ? stored.isHome === 1 : route === 'here';
  const transaction = composeTransaction(exchange, request, standing, files);
  if (stored && !speaksFor(exchange, stored, side))
    return { transaction, status: STATUS.wrongSide, reason: `This studio is not the ${side} of ${incidentId}.` };
  const refusal = ownsLog ? judge(db, requester, standing, transaction) : checkTransaction(standing, transaction);
  if (refusal) return { transaction, ...refusal };

  const isResolution = type === 'Problem_Resolution';
  const entry = { transaction, status: ownsLog ? STATUS.done : null };
  const documents = isResolution ? listDocumentsBehind(db, incidentId, entries) : [];
  startConversation(db, incidentId, route, ownsLog);
  if (isResolution) updateIncident(db, incidentId, { reply: '' });
  withLedger(exchange, incidentId, (ledger) => ledger.add({ ...entry, documents }));
  return entry;
}

export async function send(
  exchange: ExchangeContext,
  request: Request,
  options: CallOptions,
): Promise<OutputOf<'exchange.send'>> {
  const { incidentId, redact } = request;
  requireIncident(exchange.db, incidentId, findConfiningCustomer(request));
  const { files, leftOut } = await prepareFiles(
    exchange,
    incidentId,
    listChosenAttachments(exchange.db, request),
    redact,
    options,
  );
  return { ...exchange.db.write(() => enter(exchange, request, files)), leftOut };
}
