import type { ParsedInputOf } from '#shared/contract.ts';
import {
  type ContractCoverage,
  type Conversation,
  type Defaults,
  type Route,
  sideOf,
} from '#shared/exchange/conversation.ts';
import { listAllowedTypes } from '#shared/exchange/rules.ts';
import type { Side } from '#shared/exchange/transactions.ts';
import { findConfiningCustomer, isSameCustomer } from '#shared/roles.ts';
import { requireIncident } from '../incidents/incident-store.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';
import type { ExchangeContext } from './context.ts';
import { checkCoverage } from './contracts.ts';
import {
  deriveConversationState,
  findConversation,
  listEntries,
  listOwnTransactionsWithContact,
  type StoredConversation,
  selectOutbox,
  selectVisibleTo,
} from './conversation-store.ts';

const RECENT_TRANSACTIONS = 200;

/** Whether this workspace may send for that side. Switching a customer's studio to the engineer's role does not make it the provider. */
export function speaksFor(
  { findHubUser }: ExchangeContext,
  { route, isHome }: StoredConversation,
  side: Side,
): boolean {
  if (route === 'file') return side === (isHome ? 'provider' : 'requester');
  return route === 'here' || side === sideOf(findHubUser()?.role ?? 'key-user');
}

/** The routes by which a new conversation can go, the likeliest first. */
export function listRoutes({ user, findHubUser }: ExchangeContext, customer: string): Route[] {
  if (user) return ['here'];
  const joined = findHubUser();
  return joined?.role === 'key-user' && isSameCustomer(joined.customer, customer)
    ? ['hub', 'file', 'here']
    : ['file', 'here'];
}

/** The id of the last transaction that a file for the other side would hold. When it changes, a new file is due. */
export function findLastToSend(db: Database, { incident, isHome }: StoredConversation): string | null {
  const entries = listEntries(db, incident);
  return (
    (isHome ? selectVisibleTo('requester', entries).at(-1)?.transaction : selectOutbox(entries).at(-1))?.id ?? null
  );
}

/** Only while entitlement is to be decided. A follower has it from its hub, which has the contracts. */
export function findCoverage(
  db: Database,
  { incident, isHome, state, cover }: StoredConversation,
): ContractCoverage | undefined {
  if (state !== 'Beginning_State') return undefined;
  if (!isHome) return cover ? JSON.parse(cover) : undefined;
  return checkCoverage(
    db,
    requireIncident(db, incident).requester,
    deriveConversationState(listEntries(db, incident)).contractId,
  );
}

function describeConversation(exchange: ExchangeContext, stored: StoredConversation, side: Side): Conversation {
  const { db } = exchange;
  const entries = listEntries(db, stored.incident);
  const standing = deriveConversationState(entries);
  const progress = findLastToSend(db, stored);
  const isOwnSide = speaksFor(exchange, stored, side);
  return {
    route: stored.route,
    standing,
    entries: selectVisibleTo(side, entries),
    allowed: isOwnSide ? listAllowedTypes(standing, side) : [],
    needsSaving: isOwnSide && stored.route === 'file' && progress !== null && progress !== stored.saved,
    problem: stored.problem ?? undefined,
    cover: side === 'provider' ? findCoverage(db, stored) : undefined,
  };
}

function recallDefaults({ db, user }: Authorship, side: Side, customer: string): Defaults {
  const own = listOwnTransactionsWithContact(db, side, user?.name, RECENT_TRANSACTIONS)
    .filter(({ requester }) => side === 'provider' || isSameCustomer(requester, customer))
    .map(({ transaction }) => transaction);
  return { contact: own[0]?.contact, contractId: own.find(({ contractId }) => contractId)?.contractId };
}

export function viewConversation(exchange: ExchangeContext, { incidentId, ...viewer }: ParsedInputOf<'exchange.get'>) {
  const { db } = exchange;
  const { requester } = requireIncident(db, incidentId, findConfiningCustomer(viewer));
  const side = sideOf(viewer.role);
  const stored = findConversation(db, incidentId);
  return {
    conversation: stored ? describeConversation(exchange, stored, side) : null,
    routes: stored || side === 'provider' ? [] : listRoutes(exchange, requester),
    defaults: recallDefaults(exchange, side, requester),
  };
}
