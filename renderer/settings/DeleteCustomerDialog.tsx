import { useState } from 'react';
import { describeHoldings } from '#shared/operations/upkeep.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { navigate } from '../navigation/navigation.ts';
import { notify } from '../ui/activity.ts';
import { CustomerInput } from '../ui/CustomerInput.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';

export function DeleteCustomerDialog({ onClose }: { onClose(): void }) {
  const [name, setName] = useState('');
  const { value, error, isCurrent } = useOperation('erase.holdings', name.trim() ? { name } : undefined);
  const holdings = isCurrent ? value : undefined;
  async function erase(): Promise<void> {
    notify(`Deleted ${describeHoldings(await studio.call('erase.customer', { name }))}.`);
    navigate({ incidentId: null });
  }
  return (
    <FormDialog
      title="Delete a customer"
      action="Delete for good"
      isReady={holdings !== undefined}
      onSubmit={erase}
      onClose={onClose}
    >
      <Field label="Customer" hint="Cases and articles that were written here stay, and so do backups.">
        <CustomerInput data-autofocus value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
      <p className="strong wrap" role="status">
        {holdings ? `This deletes ${describeHoldings(holdings)}.` : isCurrent && error}
      </p>
    </FormDialog>
  );
}
