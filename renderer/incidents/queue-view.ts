import { compareText } from '#shared/collections.ts';
import {
  INCIDENT_STATUS_LABELS,
  INCIDENT_STATUSES,
  type IncidentSummary,
  nameIncident,
  PRIORITIES,
  PRIORITY_LABELS,
} from '#shared/incidents.ts';
import { isEngineer } from '../connection/viewer.ts';

export const STATUS_FILTERS = { open: 'Open', all: 'All', ...INCIDENT_STATUS_LABELS };
export const PRIORITY_FILTERS = { any: 'Any priority', ...PRIORITY_LABELS };
export const ORDERS = {
  added: 'Last added first',
  oldest: 'Longest waiting first',
  due: 'Soonest due first',
  priority: 'By priority',
  status: 'By status',
  customer: 'By customer',
};

export interface QueueView {
  status: keyof typeof STATUS_FILTERS;
  priority: keyof typeof PRIORITY_FILTERS;
  order: keyof typeof ORDERS;
  text: string;
}

/** An incident that is with the key user has not reached the vendor yet, unless it was sent under a contract. */
const isOpen = ({ status, exchange }: IncidentSummary): boolean =>
  status !== 'solved' &&
  !(status === 'with-key-user' && isEngineer() && (exchange?.state ?? 'Not_Entitled') === 'Not_Entitled');

const COMPARISONS: Record<QueueView['order'], (a: IncidentSummary, b: IncidentSummary) => number> = {
  added: () => 0,
  oldest: (a, b) => compareText(a.reported, b.reported),
  due: (a, b) => compareText(a.exchange?.due ?? 'never', b.exchange?.due ?? 'never'),
  priority: (a, b) =>
    PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) || compareText(a.reported, b.reported),
  status: (a, b) => INCIDENT_STATUSES.indexOf(a.status) - INCIDENT_STATUSES.indexOf(b.status),
  customer: (a, b) => a.requester.localeCompare(b.requester),
};

/** `incidents` come with the last added first. */
export function filterAndSort(
  incidents: IncidentSummary[],
  { status, priority, order, text }: QueueView,
): IncidentSummary[] {
  const words = text.toLowerCase().split(/\s+/);
  return incidents
    .filter((incident) => (status === 'open' ? isOpen(incident) : status === 'all' || status === incident.status))
    .filter((incident) => priority === 'any' || priority === incident.priority)
    .filter((incident) =>
      words.every((word) =>
        `${incident.id} ${nameIncident(incident)} ${incident.requester}`.toLowerCase().includes(word),
      ),
    )
    .sort(COMPARISONS[order]);
}
