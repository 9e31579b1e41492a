import { INCIDENT_STATUS_LABELS, type IncidentSummary, type Priority } from '../incidents.ts';
import { deriveStatus } from '../life-cycle.ts';
import type { Role } from '../roles.ts';
import type { ConversationState } from './rules.ts';
import type { ExchangeState } from './states.ts';
import type { Contact, Side, Transaction, TransactionType } from './transactions.ts';

/** How the two sides reach each other: in one workspace, through the hub that a studio has joined, or by files. */
export const ROUTES = ['here', 'hub', 'file'] as const;
export type Route = (typeof ROUTES)[number];

export const sideOf = (role: Role): Side => (role === 'engineer' ? 'provider' : 'requester');

export interface Entry {
  transaction: Transaction;
  /** The 32-bit completion status. Null while it waits in the outbox. */
  status: number | null;
  /** Why it was refused. */
  reason?: string;
}

/** What the provider's records say of the contract that a request names. */
export interface ContractCoverage {
  isCovered: boolean;
  reason: string;
}

export interface Conversation {
  route: Route;
  /** As it will be if what waits in the outbox is taken. */
  standing: ConversationState;
  /** The oldest first. */
  entries: Entry[];
  /** What the caller may send now. */
  allowed: TransactionType[];
  /** It goes by files, and has moved on since the last one was saved. */
  needsSaving: boolean;
  /** Why the last delivery failed. */
  problem?: string;
  /** For the provider, while the verdict is open. */
  cover?: ContractCoverage;
}

/** What this side gave the last time. */
export interface Defaults {
  contact?: Contact;
  contractId?: string;
}

export const STATE_LABELS: Record<ExchangeState, string> = {
  Beginning_State: 'Service requested',
  Not_Entitled: 'Not entitled',
  Entitled: 'Entitled',
  Problem_Submitted: 'Problem submitted',
  Open_Requester: 'With the customer',
  Open_Provider: 'With the vendor',
  Closed_Pending_Confirmation: 'Solution proposed',
  Closed: 'Closed',
};

export const describeStatus = ({ status, exchange }: IncidentSummary): string =>
  exchange && status !== 'solved' ? STATE_LABELS[exchange.state] : INCIDENT_STATUS_LABELS[status];

/** `done` is the activity, unless the sender words another. */
export const TRANSACTION_WORDING: Record<TransactionType, { action: string; done: string }> = {
  Service_Request: { action: 'Request service', done: 'Requested service' },
  Entitlement: { action: 'Decide on entitlement', done: 'Checked the contract' },
  Problem_Submittal: { action: 'Submit the problem', done: 'Submitted the problem' },
  Accept_Problem: { action: 'Accept the problem', done: 'Accepted the problem' },
  Problem_Resolution: { action: 'Propose a solution', done: 'Proposed a solution' },
  Request_Problem_Information: { action: 'Ask for information', done: 'Asked for information' },
  Provide_Problem_Information: { action: 'Send information', done: 'Sent information' },
  Provide_Admin_Information: { action: 'Change details', done: 'Changed details' },
  Query_Incident: { action: 'Ask for the state', done: 'Asked for the state' },
  Confirm_Close: { action: 'Confirm and close', done: 'Confirmed the solution' },
  Reject_Resolution: { action: 'Reject the solution', done: 'Rejected the solution' },
  Request_Closure: { action: 'Withdraw', done: 'Withdrew the request' },
};

export const LEVEL_LABELS = { 1: 'Very high', 2: 'High', 3: 'Medium', 4: 'Low', 5: 'Very low' };

const LEVELS: Record<Priority, number> = { 'very-high': 1, high: 2, medium: 3, low: 4 };
export const convertToLevel = (priority: Priority): number => LEVELS[priority];
export const convertToPriority = (level: number): Priority =>
  (Object.keys(LEVELS) as Priority[]).find((priority) => LEVELS[priority] === level) ?? 'low';

/** When the provider has to respond. Nothing is due while it is the requester's turn. */
export function findDueTime(standing: ConversationState): string | undefined {
  const status = deriveStatus(standing);
  const { requester, provider } = standing.responseTimes;
  return status === 'new' || status === 'in-process' ? (provider ?? requester) : undefined;
}
