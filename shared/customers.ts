import type { CommonFields, Incident, IncidentSummary } from './incidents.ts';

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
