import { type ComponentProps, useId } from 'react';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';

function KnownCustomers({ id }: { id: string }) {
  const names = useOperation('customers.list', {}).value ?? [];
  return (
    <datalist id={id}>
      {names.slice(0, 1_000).map((name) => (
        <option key={name} value={name} />
      ))}
    </datalist>
  );
}

/** Only an engineer is offered the names. */
export function CustomerInput(props: ComponentProps<'input'>) {
  const list = useId();
  return (
    <>
      <input list={list} maxLength={1_000} {...props} />
      {mayCall('customers.list') && <KnownCustomers id={list} />}
    </>
  );
}
