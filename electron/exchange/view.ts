import type { ParsedInputOf } from '#shared/contract.ts';
import { type Conversation, type Cover, type Defaults, type Route, sideOf } from '#shared/exchange/conversation.ts';
import { allowedTypes } from '#shared/exchange/rules.ts';
import type { Side, Transaction } from '#shared/exchange/transactions.ts';
import { customerOf, isSameCustomer } from '#shared/roles.ts';
import { requireIncident } from '../incidents/incident-store.ts';
import type { Database } from '../store/database.ts';
import { linkOf } from '../sync/hub/at-studio/link.ts';
import { coverOf } from './contracts.ts';
import {
  entriesOf,
  findConversation,
  outboxIn,
  type StoredConversation,
  seenBy,
  standingOf,
} from './conversation-store.ts';
import type { Desk } from './desk.ts';

const RECENT_TRANSACTIONS = 200;

/** A role is a mode, so an engineer's mode in a customer's studio does not make it the provider. */
export function speaksFor(db: Database, { route, isHome }: StoredConversation, side: Side): boolean {
  if (route === 'file') return side === (isHome ? 'provider' : 'requester');
  return route === 'here' || side === sideOf(linkOf(db)?.user.role ?? 'key-user');
}

/** The likeliest first. */
export function routesFor({ db, user }: Desk, customer: string): Route[] {
  if (user) return ['here'];
  const joined = linkOf(db)?.user;
  return joined?.role === 'key-user' && isSameCustomer(joined.customer, customer)
    ? ['hub', 'file', 'here']
    : ['file', 'here'];
}

/** Tells whether the other side needs a new file. */
export function progressOf(db: Database, { incident, isHome }: StoredConversation): string | null {
  const entries = entriesOf(db, incident);
  return (isHome ? seenBy('requester', entries).at(-1)?.transaction : outboxIn(entries).at(-1))?.id ?? null;
}

/** A studio hears it from its hub, which has the contracts. */
export function coverIn(db: Database, { incident, isHome, state, cover }: StoredConversation): Cover | undefined {
  if (state !== 'Beginning_State') return undefined;
  if (!isHome) return cover ? JSON.parse(cover) : undefined;
  return coverOf(db, requireIncident(db, incident).requester, standingOf(entriesOf(db, incident)).contractId);
}

function conversationOf(db: Database, stored: StoredConversation, side: Side): Conversation {
  const entries = entriesOf(db, stored.incident);
  const [standing, progress, isOwnSide] = [standingOf(entries), progressOf(db, stored), speaksFor(db, stored, side)];
  return {
    route: stored.route,
    standing,
    entries: seenBy(side, entries),
    allowed: isOwnSide ? allowedTypes(standing, side) : [],
    needsSaving: isOwnSide && stored.route === 'file' && progress !== null && progress !== stored.saved,
    problem: stored.problem ?? undefined,
    cover: side === 'provider' ? coverIn(db, stored) : undefined,
  };
}

function defaultsFor({ db, user }: Desk, side: Side, customer: string): Defaults {
  const sql = `SELECT content, requester FROM transactions JOIN incidents ON incidents.id = incident
    WHERE documents IS NOT NULL AND content ->> 'from' = ? AND content ->> 'author' IS ? AND content -> 'contact' IS NOT NULL
    ORDER BY transactions.rowid DESC LIMIT ?`;
  const own = db
    .all<{ content: string; requester: string }>(sql, side, user?.name ?? null, RECENT_TRANSACTIONS)
    .filter(({ requester }) => side === 'provider' || isSameCustomer(requester, customer))
    .map(({ content }): Transaction => JSON.parse(content));
  return { contact: own[0]?.contact, contractId: own.find(({ contractId }) => contractId)?.contractId };
}

export function viewOf(desk: Desk, { incidentId, ...viewer }: ParsedInputOf<'exchange.get'>) {
  const { db } = desk;
  const { requester } = requireIncident(db, incidentId, customerOf(viewer));
  const [side, stored] = [sideOf(viewer.role), findConversation(db, incidentId)];
  return {
    conversation: stored ? conversationOf(db, stored, side) : null,
    routes: stored || side === 'provider' ? [] : routesFor(desk, requester),
    defaults: defaultsFor(desk, side, requester),
  };
}
