import { describeStatus } from '#shared/exchange/conversation.ts';
import { Due } from '../exchange/Due.tsx';
import './incidents.css';
import { ArrowDownWideNarrow, ChevronDown, Copy, ListFilter, Plus } from 'lucide-react';
import { useState } from 'react';
import { type IncidentSummary, type LookAlike, nameIncident, PRIORITY_LABELS } from '#shared/incidents.ts';
import { viewer } from '../connection/viewer.ts';
import { navigate, useNavigation } from '../navigation/navigation.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { useChoice } from '../ui/preferences.ts';
import { Pending } from '../ui/states.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';
import { useLookAlikes, useQueue } from './queue.ts';
import { filterAndSort, ORDERS, PRIORITY_FILTERS, STATUS_FILTERS } from './queue-view.ts';

/** The first is the default. */
function useMenuChoice<Choice extends string>(name: string, labels: Record<Choice, string>): [Choice, MenuItem[]] {
  const choices = Object.keys(labels) as [Choice, ...Choice[]];
  const [chosen, choose] = useChoice(`queue ${name} ${viewer.role}`, choices);
  return [
    chosen,
    choices.map((choice) => ({ label: labels[choice], checked: choice === chosen, onSelect: () => choose(choice) })),
  ];
}

function QueueRow({ incident, lookAlikes }: { incident: IncidentSummary; lookAlikes?: LookAlike[] }) {
  const facts = [incident.id, PRIORITY_LABELS[incident.priority], describeStatus(incident)].join(' · ');
  return (
    <div className="queue-row">
      <div className="clamp">{nameIncident(incident)}</div>
      <div className="muted">{facts}</div>
      {incident.exchange?.due && <Due time={incident.exchange.due} />}
      {lookAlikes && (
        <div className="row look-alike">
          <Copy />
          <span className="truncate">Looks like {lookAlikes.map(({ id }) => id).join(', ')}</span>
        </div>
      )}
    </div>
  );
}

export function IncidentQueue({ onNew }: { onNew(): void }) {
  const { value: incidents, error, reload } = useQueue();
  const lookAlikes = useLookAlikes();
  const { page, incidentId } = useNavigation();
  const [status, statusItems] = useMenuChoice('status', STATUS_FILTERS);
  const [priority, priorityItems] = useMenuChoice('priority', PRIORITY_FILTERS);
  const [order, orderItems] = useMenuChoice('order', ORDERS);
  const [text, setText] = useState('');
  const shown = filterAndSort(incidents ?? [], { status, priority, order, text });
  return (
    <div className="column queue">
      <div className="queue-tools">
        <Menu items={statusItems}>
          <Button variant="quiet" className="queue-status" title="Filter by status">
            <span className="truncate">{STATUS_FILTERS[status]}</span> <span className="count">{shown.length}</span>
            <ChevronDown />
          </Button>
        </Menu>
        <Menu items={priorityItems}>
          <IconButton icon={ListFilter} label="Filter by priority" data-active={priority !== 'any' || undefined} />
        </Menu>
        <Menu items={orderItems}>
          <IconButton icon={ArrowDownWideNarrow} label="Sort the queue" />
        </Menu>
        <IconButton icon={Plus} label="New incident" onClick={onNew} />
      </div>
      {!!incidents?.length && (
        <input
          className="compact queue-filter"
          type="search"
          aria-label="Filter the queue"
          placeholder="Filter"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      )}
      {!incidents && <Pending error={error} reload={reload} />}
      {incidents && shown.length === 0 && (
        <p className="muted small queue-row">
          {incidents.length ? 'None that fit these filters.' : 'No incidents yet.'}
        </p>
      )}
      {shown.length > 0 && (
        <VirtualList
          label="Incident queue"
          items={shown}
          keyOf={({ id }) => id}
          activeKey={page === 'incidents' ? (incidentId ?? undefined) : undefined}
          rowHeight={66}
          onActivate={({ id }) => navigate({ page: 'incidents', incidentId: id })}
        >
          {(incident) => <QueueRow incident={incident} lookAlikes={lookAlikes[incident.id]} />}
        </VirtualList>
      )}
    </div>
  );
}
