import { useState } from 'react';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatDay } from '../ui/dates.ts';
import { Field } from '../ui/Field.tsx';
import { Form, useFields } from '../ui/Form.tsx';
import { Pending } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';

export function TokensDialog({ user, onClose }: { user: string; onClose(): void }) {
  const tokens = useOperation('tokens.list', { user });
  const [{ label, days }, bind] = useFields({ label: '', days: '' });
  const [made, setMade] = useState<string>();

  async function create(): Promise<void> {
    setMade((await studio.call('tokens.create', { user, label, days: Number(days) || undefined })).token);
  }

  return (
    <Dialog title={`API tokens of ${user}`} onClose={onClose}>
      <Form action="Make a token" isReady={label.trim() !== ''} onSubmit={create}>
        {!tokens.value && <Pending {...tokens} />}
        {tokens.value?.length === 0 && (
          <p className="muted">None yet. A studio makes one when it joins with a password.</p>
        )}
        {!!tokens.value?.length && (
          <Table
            label="Tokens"
            rows={tokens.value}
            keyOf={({ id }) => id}
            columns={[
              { heading: 'For', className: 'wrap', cell: (token) => token.label },
              { heading: 'Made', className: 'tight', cell: ({ created }) => formatDay(created) },
              {
                heading: 'Expires',
                className: 'tight',
                cell: ({ expires }) => (expires ? formatDay(expires) : 'Never'),
              },
              {
                heading: 'Action',
                className: 'tight',
                cell: ({ id }) => (
                  <Button variant="link" onClick={() => studio.call('tokens.revoke', { id })}>
                    Revoke
                  </Button>
                ),
              },
            ]}
          />
        )}
        {made && (
          <p className="card wrap" role="status">
            Copy it now, as it cannot be shown again: <span className="secret">{made}</span>
          </p>
        )}
        <div className="fields">
          <Field label="A new token is for">
            <input {...bind('label')} maxLength={200} data-autofocus />
          </Field>
          <Field label="Days until it expires">
            <input {...bind('days')} type="number" min={1} max={3_650} placeholder="Never" />
          </Field>
        </div>
      </Form>
    </Dialog>
  );
}
