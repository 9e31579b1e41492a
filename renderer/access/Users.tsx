import { Plus } from 'lucide-react';
import { useState } from 'react';
import { describeRights, type ListedUser } from '#shared/access.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { ListSection } from '../ui/ListSection.tsx';
import { Table } from '../ui/Table.tsx';
import { TokensDialog } from './TokensDialog.tsx';
import { UserDialog } from './UserDialog.tsx';

const describeUser = ({ isAdministrator, isDisabled, hasPassword }: ListedUser): string =>
  [isAdministrator && 'Administrator', isDisabled && 'Disabled', !hasPassword && 'No password']
    .filter(Boolean)
    .join(' · ');

export function Users() {
  const users = useOperation('users.list', {});
  const [open, setOpen] = useState<{ dialog: 'edit' | 'tokens' | 'remove'; user?: ListedUser }>();
  const name = open?.user?.name ?? '';
  const close = () => setOpen(undefined);
  return (
    <>
      <ListSection
        title="Users"
        hint="Who may log in when this workspace is served as a hub."
        tools={
          <Button variant="primary" icon={Plus} onClick={() => setOpen({ dialog: 'edit' })}>
            Add a user…
          </Button>
        }
        answer={users}
        empty="None yet. With a user, “support-studio serve” makes this workspace a hub for other studios and browsers."
      >
        {(rows) => (
          <>
            <Table
              label="Users"
              rows={rows}
              keyOf={(user) => user.name}
              columns={[
                {
                  heading: 'Name',
                  cell: (user) => (
                    <>
                      <Button variant="link" onClick={() => setOpen({ dialog: 'edit', user })}>
                        {user.name}
                      </Button>
                      <p className="muted small">{describeUser(user)}</p>
                    </>
                  ),
                },
                { heading: 'Role', cell: ({ role }) => ROLE_LABELS[role] },
                { heading: 'Customer', className: 'wrap', cell: ({ customer }) => customer || '–' },
                { heading: 'Sources', className: 'wrap', cell: ({ sources }) => describeRights(sources) },
              ]}
              menu={{
                nameOf: (user) => user.name,
                itemsOf: (user) => [
                  { label: 'API tokens…', onSelect: () => setOpen({ dialog: 'tokens', user }) },
                  { label: 'Remove…', onSelect: () => setOpen({ dialog: 'remove', user }) },
                ],
              }}
            />
            {rows.flatMap(({ name, warnings = [] }) =>
              warnings.map((warning) => (
                <p key={name + warning} className="note wrap">
                  {name}: {warning}
                </p>
              )),
            )}
          </>
        )}
      </ListSection>
      {open?.dialog === 'edit' && <UserDialog edited={open.user} onClose={close} />}
      {open?.dialog === 'tokens' && <TokensDialog user={name} onClose={close} />}
      {open?.dialog === 'remove' && (
        <FormDialog
          title={`Remove ${name}`}
          action="Remove"
          onSubmit={() => studio.call('users.remove', { name })}
          onClose={close}
        >
          <p>
            The password and the tokens go for good, and the ratings stay. To be able to undo it, disable the user
            instead.
          </p>
        </FormDialog>
      )}
    </>
  );
}
