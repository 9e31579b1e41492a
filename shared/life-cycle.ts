// The life cycle of an incident: every change of its status is decided here, and stored by `moveIncident`.
// There is one state machine, that of exchange/rules.ts, and the five statuses are a coarser view of its states.
import type { Decision } from './customers.ts';
import { type ConversationState, RULES } from './exchange/rules.ts';
import type { ExchangeState } from './exchange/states.ts';
import type { TransactionType } from './exchange/transactions.ts';
import { INCIDENT_STATUS_LABELS, type IncidentStatus, type IncidentSummary } from './incidents.ts';

const STATUS_IN_STATE: Record<ExchangeState, IncidentStatus> = {
  Beginning_State: 'new',
  Not_Entitled: 'with-key-user',
  Entitled: 'new',
  Problem_Submitted: 'new',
  Open_Requester: 'with-key-user',
  Open_Provider: 'in-process',
  Closed_Pending_Confirmation: 'proposed',
  Closed: 'solved',
};

/** The state that an incident without a conversation is taken to be in. */
export const STATE_WITH_STATUS: Record<IncidentStatus, ExchangeState> = {
  'with-key-user': 'Open_Requester',
  new: 'Problem_Submitted',
  'in-process': 'Open_Provider',
  proposed: 'Closed_Pending_Confirmation',
  solved: 'Closed',
};

/** An end user's report waits for the key user. Any other incident starts in the vendor's queue. */
export const FIRST_STATUS = { fromWizard: 'with-key-user', atVendor: 'new' } satisfies Record<string, IncidentStatus>;

export function deriveStatus({ state, statements }: Pick<ConversationState, 'state' | 'statements'>): IncidentStatus {
  const awaitsProblem = state === 'Entitled' && statements.length === 0;
  return state && !awaitsProblem ? STATUS_IN_STATE[state] : 'with-key-user';
}

/** What the key user and the engineer do with an incident that has no conversation. */
export type SimpleAction = Decision | 'reply';

interface SimpleRule {
  /** The action leads where this transaction leads, but needs neither its fields nor a contract. */
  standsFor: TransactionType;
  /** Wider than the transaction's states, as no entitlement comes first and a solved incident may be taken up again. */
  from: IncidentStatus[];
  /** Here it is allowed too, and leaves the status as it is. */
  staysIn?: IncidentStatus;
  needsComment?: boolean;
}

export const SIMPLE_ACTIONS: Record<SimpleAction, SimpleRule> = {
  forward: { standsFor: 'Problem_Submittal', from: ['with-key-user', 'solved'] },
  comment: { standsFor: 'Provide_Problem_Information', from: ['new', 'in-process'], needsComment: true },
  reply: {
    standsFor: 'Problem_Resolution',
    from: ['with-key-user', 'new', 'in-process', 'proposed'],
    staysIn: 'solved',
  },
  accept: { standsFor: 'Confirm_Close', from: ['proposed'] },
  reject: { standsFor: 'Reject_Resolution', from: ['proposed'], needsComment: true },
  close: { standsFor: 'Request_Closure', from: ['with-key-user', 'new', 'in-process'] },
};

/** All that can move an incident. */
export type Move =
  | { kind: 'simple action'; action: SimpleAction }
  /** The engineer sets a status, or closes the incident. */
  | { kind: 'choice'; status: IncidentStatus }
  /** Its conversation has new transactions, which add up to this. */
  | { kind: 'conversation'; conversation: Pick<ConversationState, 'state' | 'statements'> }
  /** An incident file holds a copy with this status. */
  | { kind: 'copy'; status: IncidentStatus; isLater: boolean }
  /** An incident file has brought it to the vendor for the first time. */
  | { kind: 'arrival at vendor' };

/** Where an incident is in its life. */
export type Stage = Pick<IncidentSummary, 'id' | 'status' | 'exchange'>;

export type Outcome = { status: IncidentStatus } | { refusal: string };

function decideSimpleAction({ id, status, exchange }: Stage, action: SimpleAction): Outcome {
  // The other side of a conversation hears only of transactions.
  if (exchange) return { refusal: `${id} is exchanged under a contract. Use its conversation.` };
  const { standsFor, from, staysIn } = SIMPLE_ACTIONS[action];
  if (status === staysIn) return { status };
  if (!from.includes(status))
    return { refusal: `That cannot be done while ${id} has the status ${INCIDENT_STATUS_LABELS[status]}.` };
  const state = RULES[standsFor].to;
  return { status: state ? STATUS_IN_STATE[state] : status };
}

export function decideStatus(stage: Stage, move: Move): Outcome {
  const { status, exchange } = stage;
  switch (move.kind) {
    case 'simple action':
      return decideSimpleAction(stage, move.action);
    case 'choice':
      return { status: move.status };
    case 'conversation': {
      // An engineer's own choice holds until the conversation reaches another state.
      const isSameState = exchange !== undefined && exchange.state === move.conversation.state;
      return { status: isSameState ? status : deriveStatus(move.conversation) };
    }
    case 'copy':
      return { status: move.isLater ? move.status : status };
    case 'arrival at vendor':
      // It has been forwarded, even if its sender did not say so first.
      return status === 'with-key-user' ? decideSimpleAction(stage, 'forward') : { status };
  }
}

export const isAllowed = (stage: Stage, action: SimpleAction): boolean => 'status' in decideSimpleAction(stage, action);
