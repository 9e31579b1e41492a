import { useState } from 'react';
import { ROLE_LABELS, ROLES, type Role } from '#shared/roles.ts';
import { viewer } from '../connection/viewer.ts';
import { getQueue } from '../incidents/queue.ts';
import { closeAppDialog } from '../navigation/app-dialog.ts';
import { useNavigation } from '../navigation/navigation.ts';
import { Check } from '../ui/Check.tsx';
import { CustomerInput } from '../ui/CustomerInput.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { switchViewer } from '../ui/preferences.ts';

const WHAT_THEY_SEE: Record<Role, string> = {
  engineer: 'Every incident and document',
  'key-user': 'One customer’s incidents, and what is released for customers',
  'end-user': 'The incident wizard, and help documents',
};

function suggestCustomer(): string {
  const { incidentId } = useNavigation.getState();
  return getQueue().find(({ id }) => id === incidentId)?.requester || viewer.customer;
}

export function RoleDialog() {
  const [role, setRole] = useState(viewer.role);
  const [customer, setCustomer] = useState(suggestCustomer);
  return (
    <FormDialog
      title="Switch role"
      action="Switch"
      isReady={role === 'engineer' || customer.trim() !== ''}
      onSubmit={() => switchViewer({ role, customer })}
      onClose={closeAppDialog}
    >
      <fieldset className="plain-list" aria-label="Role">
        {ROLES.map((choice) => (
          <Check key={choice} group="role" checked={choice === role} onChange={() => setRole(choice)}>
            <span className="strong">{ROLE_LABELS[choice]}</span> <span className="muted">{WHAT_THEY_SEE[choice]}</span>
          </Check>
        ))}
      </fieldset>
      <Field label="Customer" hint="The role is a mode, not a lock: whoever uses this computer can switch back.">
        <CustomerInput
          disabled={role === 'engineer'}
          value={customer}
          onChange={({ target }) => setCustomer(target.value)}
        />
      </Field>
    </FormDialog>
  );
}
