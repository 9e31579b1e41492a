import type { CommonFields, Incident, IncidentStatus, IncidentSummary } from './incidents.ts';

export interface FactSheet {
  /** As on record. Absent if the customer has no definition. */
  record?: {
    name: string;
    contract: Record<string, string>;
    contracts?: { id: string; from?: string; until?: string }[];
    configuration: Record<string, string>;
    systems: { id: string; host?: string; release?: string; components: Record<string, string> }[];
  };
  /** The customer's other incidents, the latest first. */
  incidents: IncidentSummary[];
}

/** An incident without anything that is internal to the vendor. */
export type CustomerIncident = CommonFields &
  Pick<Incident, 'id' | 'exchange' | 'answers' | 'seen' | 'solutions' | 'activity' | 'attachments'>;

export const DECISIONS = ['forward', 'comment', 'accept', 'reject', 'close'] as const;
export type Decision = (typeof DECISIONS)[number];

interface DecisionRule {
  from: IncidentStatus[];
  to?: IncidentStatus;
  needsComment?: boolean;
  /** For the activity log. */
  event?: string;
}

/** What a key user may do with an incident, and when. */
export const DECISION_RULES: Record<Decision, DecisionRule> = {
  forward: { from: ['with-key-user', 'solved'], to: 'new', event: 'Forwarded to the vendor' },
  comment: { from: ['new', 'in-process'], needsComment: true },
  accept: { from: ['proposed'], to: 'solved', event: 'Accepted the proposed solution' },
  reject: { from: ['proposed'], to: 'in-process', needsComment: true, event: 'Rejected the proposed solution' },
  close: { from: ['with-key-user', 'new', 'in-process'], to: 'solved', event: 'Closed it as solved by the customer' },
};
