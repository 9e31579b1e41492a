import type { ReactNode } from 'react';
import { describeStatus } from '#shared/exchange/conversation.ts';
import { type IncidentSummary, nameIncident, PRIORITY_LABELS } from '#shared/incidents.ts';
import { formatMoment } from '../ui/dates.ts';

/** `children` are its actions. */
export function IdentificationBar({ incident, children }: { incident: IncidentSummary; children: ReactNode }) {
  const facts = [
    PRIORITY_LABELS[incident.priority],
    describeStatus(incident),
    incident.requester,
    formatMoment(incident.reported),
  ]
    .filter(Boolean)
    .join(' · ');
  return (
    <header className="identification">
      <span className="count">{incident.id}</span>
      <h1 className="truncate" title={nameIncident(incident)}>
        {nameIncident(incident)}
      </h1>
      <span className="identification-facts truncate muted small" title={facts}>
        {facts}
      </span>
      {children}
    </header>
  );
}
