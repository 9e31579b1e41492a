import './incidents.css';
import { Plus } from 'lucide-react';
import { INCIDENT_STATUS_LABELS, PRIORITY_LABELS, subjectOf } from '#shared/incidents.ts';
import { navigate, useNavigation } from '../app/navigation.ts';
import { IconButton } from '../ui/Button.tsx';
import { Pending } from '../ui/states.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';
import { newIncident, refreshQueue, useQueue } from './queue.ts';

export function IncidentQueue() {
  const { incidents, error } = useQueue();
  const { page, incidentId } = useNavigation();
  return (
    <div className="column queue">
      <div className="pane-title">
        <h3 className="grow">Queue</h3>
        <IconButton icon={Plus} label="New incident" onClick={() => newIncident('details')} />
      </div>
      {!incidents && <Pending error={error} reload={refreshQueue} />}
      {incidents?.length === 0 && <p className="muted small queue-row">No incidents yet.</p>}
      {!!incidents?.length && (
        <VirtualList
          label="Incident queue"
          items={incidents}
          keyOf={({ id }) => id}
          activeKey={page === 'incidents' ? (incidentId ?? undefined) : undefined}
          rowHeight={66}
          onActivate={({ id }) => navigate({ page: 'incidents', incidentId: id })}
        >
          {(incident) => (
            <div className="queue-row">
              <div className="clamp">{subjectOf(incident)}</div>
              <div className="truncate muted">
                {incident.id} · {PRIORITY_LABELS[incident.priority]} · {INCIDENT_STATUS_LABELS[incident.status]}
              </div>
            </div>
          )}
        </VirtualList>
      )}
    </div>
  );
}
