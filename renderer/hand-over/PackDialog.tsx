import { useState } from 'react';
import { HAND_OVER_EXTENSIONS } from '#shared/hand-over.ts';
import { ROLE_LABELS, type Role } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { notify, runTask, showError } from '../ui/activity.ts';
import { CustomerInput } from '../ui/CustomerInput.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Select } from '../ui/Select.tsx';

const CONTENTS: Record<Role, string> = {
  engineer: 'Every stored document, the internal ones too.',
  'key-user': 'The documents that are released for customers.',
  'end-user': 'The help documents that are released for customers.',
};

export function PackDialog({ onClose }: { onClose(): void }) {
  const [name, setName] = useState('Knowledge pack');
  const [role, setRole] = useState<Role>('key-user');
  const [customer, setCustomer] = useState('');

  async function write(target: string): Promise<void> {
    // The dialog would stand in front of the progress and its Cancel button.
    onClose();
    const { documents, votes } = await runTask(`Saving ${name}`, (options) =>
      studio.call('handOver.savePack', { target, name, audience: { role, customer } }, options),
    );
    notify(`Saved ${countOf(documents, 'document')} and ${countOf(votes, 'vote')}.`);
  }

  return (
    <FormDialog
      title="Save a knowledge pack"
      action="Save…"
      isReady={name.trim() !== ''}
      onSubmit={() => studio.saveFile(name + HAND_OVER_EXTENSIONS.pack, write).catch(showError)}
      onClose={onClose}
    >
      <Field label="Name" hint="Where it is opened, it replaces your earlier pack of the same name.">
        <input data-autofocus maxLength={100} value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
      <Field label="For" hint={`${CONTENTS[role]} With their vocabulary and ratings.`}>
        <Select value={role} labels={ROLE_LABELS} onChange={setRole} />
      </Field>
      <Field label="Customer" hint="Adds the released documents that are about this customer alone.">
        <CustomerInput
          disabled={role === 'engineer'}
          value={customer}
          onChange={({ target }) => setCustomer(target.value)}
        />
      </Field>
    </FormDialog>
  );
}
