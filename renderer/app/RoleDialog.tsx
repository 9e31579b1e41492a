import { useState } from 'react';
import { ROLE_LABELS, ROLES, type Role } from '#shared/roles.ts';
import { switchViewer } from '../connection/preferences.ts';
import { viewer } from '../connection/viewer.ts';
import { useOpenIncident } from '../incidents/open-incident.ts';
import { Check } from '../ui/Check.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { CustomerInput } from './CustomerInput.tsx';
import { closeAppDialog } from './commands.ts';

const WHAT_THEY_SEE: Record<Role, string> = {
  engineer: 'Every incident and document',
  'key-user': 'One customer’s incidents, and what is released for customers',
  'end-user': 'The incident wizard, and help documents',
};

export function RoleDialog() {
  const [role, setRole] = useState(viewer.role);
  const [customer, setCustomer] = useState(useOpenIncident.getState().incident?.requester || viewer.customer);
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
