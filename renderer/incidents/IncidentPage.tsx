import { Ellipsis, Paperclip } from 'lucide-react';
import { useEffect, useState } from 'react';
import { INCIDENT_STATUS_LABELS, type Incident, PRIORITY_LABELS, subjectOf } from '#shared/incidents.ts';
import { navigate, useNavigation } from '../app/navigation.ts';
import { AddAttachments } from '../attachments/AddAttachments.tsx';
import { ContextPanes } from '../context/ContextPanes.tsx';
import { IncidentSearch } from '../search/IncidentSearch.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Menu } from '../ui/Menu.tsx';
import { Split } from '../ui/Split.tsx';
import { Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { CompareDialog } from './CompareDialog.tsx';
import { exportBundle, exportReport } from './exports.ts';
import { IncidentDetails } from './IncidentDetails.tsx';
import { loadIncident, useOpenIncident } from './open-incident.ts';
import { deleteIncident } from './queue.ts';

const TABS = [
  { id: 'solution', label: 'Solution' },
  { id: 'context', label: 'Context' },
  { id: 'details', label: 'Details' },
] as const;

function IdentificationBar({ incident }: { incident: Incident }) {
  const [isComparing, setIsComparing] = useState(false);
  const facts = [
    PRIORITY_LABELS[incident.priority],
    INCIDENT_STATUS_LABELS[incident.status],
    incident.requester,
    formatMoment(incident.reported),
  ];
  return (
    <header className="identification">
      <span className="count">{incident.id}</span>
      <h1 className="truncate" title={subjectOf(incident)}>
        {subjectOf(incident)}
      </h1>
      <span className="identification-facts truncate muted small">{facts.filter(Boolean).join(' · ')}</span>
      {isComparing && <CompareDialog incident={incident} onClose={() => setIsComparing(false)} />}
      <Menu
        items={[
          { label: 'Compare with…', onSelect: () => setIsComparing(true) },
          { label: 'Export a redacted report…', onSelect: () => exportReport(incident.id) },
          { label: 'Export a redacted bundle…', onSelect: () => exportBundle(incident.id) },
          { label: 'Delete incident', onSelect: () => deleteIncident(incident.id) },
        ]}
      >
        <IconButton icon={Ellipsis} label="Incident actions" />
      </Menu>
    </header>
  );
}

export function IncidentPage({ incidentId }: { incidentId: string }) {
  const { incident, context, error } = useOpenIncident();
  const tab = useNavigation((navigation) => navigation.tab);
  useEffect(() => void loadIncident(incidentId), [incidentId]);
  if (incident?.id !== incidentId || !context || error)
    return <Pending error={error} reload={() => loadIncident(incidentId)} />;

  const unread = incident.attachments.filter(({ status }) => status !== 'parsed').length;
  const tools = (
    <>
      {unread > 0 && (
        <Button variant="quiet" onClick={() => navigate({ tab: 'details' })}>
          {unread} of {incident.attachments.length} attachments not fully read
        </Button>
      )}
      {incident.solutions.length > 0 && (
        <Button variant="quiet" onClick={() => navigate({ tab: 'details' })}>
          Solutions: {incident.solutions.length}
        </Button>
      )}
      <AddAttachments incidentId={incidentId}>
        <Button variant="quiet" icon={Paperclip}>
          Attach
        </Button>
      </AddAttachments>
    </>
  );
  return (
    <>
      <IdentificationBar incident={incident} />
      <Tabs label="Incident" tabs={[...TABS]} value={tab} onChange={(next) => navigate({ tab: next })} tools={tools}>
        {tab === 'solution' && (
          <Split id="solution" orientation="horizontal" size="46%" minSizes={[300, 440]}>
            <ContextPanes incident={incident} {...context} layout="narrow" />
            <IncidentSearch incident={incident} />
          </Split>
        )}
        {tab === 'context' && <ContextPanes incident={incident} {...context} layout="wide" />}
        {tab === 'details' && <IncidentDetails incident={incident} />}
      </Tabs>
    </>
  );
}
