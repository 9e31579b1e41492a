import { GitCompare } from 'lucide-react';
import { useMemo, useState } from 'react';
import { type Incident, nameIncident } from '#shared/incidents.ts';
import { compareModels, type Difference } from '#shared/projections/comparison.ts';
import { countOf, formatCount, shorten } from '#shared/wording.ts';
import { useIncidentModel } from '../open-incident/open-incident.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Select } from '../ui/Select.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { usePaged } from '../ui/usePaged.tsx';
import { useQueue } from './queue.ts';

const ROWS_PER_PAGE = 100;

function Differences({ title, ids, differences }: { title: string; ids: [string, string]; differences: Difference[] }) {
  const { shown, more } = usePaged(differences, ROWS_PER_PAGE);
  return (
    <section className="stack" aria-label={title}>
      <h2>
        {title} <span className="count">{differences.length ? formatCount(differences.length) : 'no differences'}</span>
      </h2>
      {differences.length > 0 && (
        <Table
          label={title}
          className="comparison"
          rows={shown}
          keyOf={({ subject, left, right }) => `${subject} ${left} ${right}`}
          columns={[
            { heading: 'What differs', className: 'wrap', cell: ({ subject }) => subject },
            { heading: ids[0], className: 'wrap', cell: ({ left }) => left ?? '–' },
            { heading: ids[1], className: 'wrap', cell: ({ right }) => right ?? '–' },
          ]}
        />
      )}
      {more}
    </section>
  );
}

function Comparison({ ids }: { ids: [string, string] }) {
  const left = useIncidentModel(ids[0]);
  const right = useIncidentModel(ids[1]);
  const comparison = useMemo(
    () => left.value && right.value && compareModels(left.value, right.value),
    [left.value, right.value],
  );
  if (!comparison) return <Pending error={left.error ?? right.error} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region has to be reachable by keyboard
    <div className="dialog-body" tabIndex={0}>
      <Differences title="Versions" ids={ids} differences={comparison.versions} />
      <Differences title="Settings" ids={ids} differences={comparison.settings} />
      <Differences title="Findings" ids={ids} differences={comparison.findings} />
      <p className="muted">{countOf(comparison.sharedFindings, 'finding')} in both.</p>
    </div>
  );
}

export function CompareDialog({ incident, onClose }: { incident: Incident; onClose(): void }) {
  const others = useQueue().value?.filter(({ id }) => id !== incident.id) ?? [];
  const [otherId, setOtherId] = useState(others[0]?.id);
  const labels = Object.fromEntries(
    others.map((other) => [other.id, `${other.id} ${shorten(nameIncident(other), 60)}`]),
  );
  const tools = otherId && (
    <Select aria-label="Compare with" data-autofocus value={otherId} labels={labels} onChange={setOtherId} />
  );
  return (
    <Dialog title={`Compare ${incident.id} with`} size="large" tools={tools} onClose={onClose}>
      {otherId ? (
        <Comparison key={otherId} ids={[incident.id, otherId]} />
      ) : (
        <EmptyState icon={GitCompare} title="There is no other incident yet" />
      )}
    </Dialog>
  );
}
