import { Building2 } from 'lucide-react';
import { useState } from 'react';
import type { FactSheet as Facts } from '#shared/customers.ts';
import { describeStatus } from '#shared/exchange/conversation.ts';
import { type Incident, type IncidentSummary, nameIncident, PRIORITY_LABELS } from '#shared/incidents.ts';
import { useOperation } from '../connection/useOperation.ts';
import { DefinitionEditor, type Draft } from '../definitions/DefinitionEditor.tsx';
import { fetchDefinitionText } from '../definitions/definitions.ts';
import { customerTemplate } from '../definitions/templates.ts';
import { navigate } from '../navigation/navigation.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { Scroll } from '../ui/Scroll.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { Values } from '../ui/Values.tsx';

const NOTHING = <p className="muted">Nothing on record.</p>;

function Listed({ title, values = {} }: { title: string; values?: Record<string, string> }) {
  const entries = Object.entries(values);
  return (
    <section className="stack" aria-label={title}>
      <h2>{title}</h2>
      {entries.length ? <Values entries={entries} /> : NOTHING}
    </section>
  );
}

function Systems({ systems = [] }: { systems?: NonNullable<Facts['record']>['systems'] }) {
  if (systems.length === 0) return NOTHING;
  return (
    <Table
      label="Systems"
      rows={systems}
      keyOf={({ id }) => id}
      columns={[
        { heading: 'System', cell: ({ id }) => id },
        { heading: 'Host', cell: ({ host = '–' }) => host },
        { heading: 'Release', cell: ({ release = '–' }) => release },
        {
          heading: 'Installed versions',
          cell: ({ components }) =>
            Object.entries(components)
              .map((component) => component.join(' '))
              .join(', ') || '–',
        },
      ]}
    />
  );
}

function RecentIncidents({ incidents }: { incidents: IncidentSummary[] }) {
  if (incidents.length === 0) return <p className="muted">This is their only one.</p>;
  return (
    <Table
      label="Recent incidents"
      rows={incidents}
      keyOf={({ id }) => id}
      columns={[
        { heading: 'Incident', className: 'tight', cell: ({ id }) => id },
        {
          heading: 'Subject',
          cell: (incident) => (
            <Button variant="link" onClick={() => navigate({ incidentId: incident.id, tab: 'details' })}>
              {nameIncident(incident)}
            </Button>
          ),
        },
        { heading: 'Priority', cell: ({ priority }) => PRIORITY_LABELS[priority] },
        { heading: 'Status', cell: describeStatus },
        { heading: 'Reported', cell: ({ reported }) => formatDay(reported) },
      ]}
    />
  );
}

export function FactSheet({ incident: { id, requester } }: { incident: Incident }) {
  const { value: facts, error, reload } = useOperation('incidents.customer', { incidentId: id });
  const [draft, setDraft] = useState<Draft>();
  if (!requester.trim())
    return (
      <EmptyState
        icon={Building2}
        title="No customer yet"
        hint="Name the requester to see their systems, contract and other incidents."
      >
        <Button onClick={() => navigate({ tab: 'details' })}>Show details</Button>
      </EmptyState>
    );
  if (!facts) return <Pending error={error} reload={reload} />;

  const { record, incidents } = facts;
  const edit = async () =>
    setDraft({
      title: requester,
      text: record ? await fetchDefinitionText({ kind: 'customer', name: record.name }) : customerTemplate(requester),
    });
  return (
    <Scroll label="Fact sheet">
      <div className="page">
        <div className="row">
          <h2 className="grow page-title">{record?.name ?? requester}</h2>
          <Button onClick={edit}>{record ? 'Edit the record' : 'Create a record'}</Button>
        </div>
        <div className="two-columns">
          <Listed
            title="Contract"
            values={{
              ...record?.contract,
              ...Object.fromEntries(
                record?.contracts?.map(({ id, from = '…', until = '…' }) => [id, `${from} to ${until}`]) ?? [],
              ),
            }}
          />
          <Listed title="Configuration" values={record?.configuration} />
        </div>
        <section className="stack" aria-label="Systems">
          <h2>Systems</h2>
          <Systems systems={record?.systems} />
        </section>
        <section className="stack" aria-label="Recent incidents">
          <h2>Recent incidents</h2>
          <RecentIncidents incidents={incidents} />
        </section>
      </div>
      {draft && <DefinitionEditor draft={draft} onClose={() => setDraft(undefined)} />}
    </Scroll>
  );
}
