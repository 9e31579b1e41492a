import { useState } from 'react';
import { sentenceCase } from '#shared/wording.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { ListSection } from '../ui/ListSection.tsx';
import { Table } from '../ui/Table.tsx';

const PAGE_SIZE = 100;

const OUTCOMES: Record<string, string> = {
  done: 'Done',
  unauthorized: 'Login failed',
  forbidden: 'Refused',
  'too-many-requests': 'Locked out',
};

export function AuditLog() {
  const [{ user, before }, setPage] = useState<{ user: string; before?: number }>({ user: '' });
  const entries = useOperation('audit.list', { user: user.trim() || undefined, before, limit: PAGE_SIZE });
  const last = entries.value?.[PAGE_SIZE - 1];
  return (
    <ListSection
      title="Audit log"
      hint="Logins, refusals, changes and exports, the latest first."
      tools={
        <>
          <input
            className="audit-filter"
            type="search"
            aria-label="Only this user"
            placeholder="Only this user"
            value={user}
            onChange={({ target }) => setPage({ user: target.value })}
          />
          <Button disabled={before === undefined} onClick={() => setPage({ user })}>
            Latest
          </Button>
          <Button disabled={!last} onClick={() => setPage({ user, before: last?.number })}>
            Older
          </Button>
        </>
      }
      answer={entries}
      empty="No entries."
    >
      {(rows) => (
        <Table
          label="Audit log"
          rows={rows}
          keyOf={({ number }) => number}
          columns={[
            { heading: 'When', className: 'tight', cell: ({ time }) => <time title={time}>{formatMoment(time)}</time> },
            { heading: 'Who', className: 'tight', cell: (entry) => entry.user || 'At the hub’s machine' },
            { heading: 'From', className: 'tight', cell: ({ address }) => address || '–' },
            {
              heading: 'Action',
              className: 'tight',
              cell: ({ action }) => action.split('.').map(sentenceCase).join(' › '),
            },
            { heading: 'On', className: 'wrap', cell: ({ subject }) => subject },
            {
              heading: 'Outcome',
              className: 'tight',
              cell: ({ outcome }) => OUTCOMES[outcome] ?? `Failed: ${sentenceCase(outcome)}`,
            },
          ]}
        />
      )}
    </ListSection>
  );
}
