import { describeVerdict, ERASED_HEADLINE, type ListedVerdict } from '#shared/verdicts.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';
import { navigate } from '../navigation/navigation.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { ListSection } from '../ui/ListSection.tsx';
import { Table } from '../ui/Table.tsx';

function IncidentLink({ incidentId }: Pick<ListedVerdict, 'incidentId'>) {
  if (!incidentId) return <span className="muted">Not here</span>;
  return (
    <Button variant="link" onClick={() => navigate({ page: 'incidents', incidentId })}>
      {incidentId}
    </Button>
  );
}

export function VerdictList() {
  const verdicts = useOperation('verdicts.list', {});

  const undo = ({ id: verdictId }: ListedVerdict) => studio.call('verdicts.undo', { verdictId });
  return (
    <ListSection
      title="Verdicts"
      hint="A confirmed cause rises in later incidents. Noise for good sinks in all of them."
      answer={verdicts}
      empty="None yet. Confirm a finding as the cause of an incident, or mark it as noise."
    >
      {(rows) => (
        <Table
          label="Verdicts"
          rows={rows}
          keyOf={({ id }) => id}
          columns={[
            { heading: 'Finding', cell: ({ headline }) => <span className="wrap">{headline || ERASED_HEADLINE}</span> },
            { heading: 'Verdict', className: 'tight', cell: describeVerdict },
            {
              heading: 'Incident',
              className: 'tight',
              cell: ({ incidentId }) => <IncidentLink incidentId={incidentId} />,
            },
            {
              heading: 'Given',
              className: 'tight',
              cell: ({ given, author }) => [formatMoment(given), author].filter(Boolean).join(' by '),
            },
            {
              heading: 'Action',
              className: 'tight',
              cell: (verdict) => (
                <Button disabled={!mayCall('verdicts.undo')} onClick={() => undo(verdict)}>
                  Undo
                </Button>
              ),
            },
          ]}
        />
      )}
    </ListSection>
  );
}
