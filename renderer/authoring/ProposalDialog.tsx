import { useState } from 'react';
import { type AttributeValue, listAttributes, withoutAttributes } from '#shared/attributes.ts';
import type { Origin } from '#shared/documents.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { AttributeChoices } from '../ui/AttributeChoices.tsx';
import { notify } from '../ui/activity.ts';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Pending } from '../ui/states.tsx';

interface ProposalDialogProps {
  document: Origin;
  incidentAttributes: AttributeValue[];
  onClose(): void;
}

export function ProposalDialog({ document: { source, id }, incidentAttributes, onClose }: ProposalDialogProps) {
  const stored = useOperation('documents.get', { source, id });
  const present = listAttributes(stored.value?.attributes ?? {});
  const [kept = present, setKept] = useState<AttributeValue[]>();
  const [reason, setReason] = useState('');
  const add = withoutAttributes(kept, present);
  const remove = withoutAttributes(present, kept);
  const offered = withoutAttributes(incidentAttributes, listAttributes(stored.value?.extracted ?? {}));

  async function propose(): Promise<void> {
    await studio.call('knowledge.propose', { document: { source, id }, add, remove, reason });

    notify('The proposal waits in the review queue, on the Knowledge page.');
  }

  return (
    <FormDialog
      title={`Propose other attributes for ${id}`}
      action="Propose"
      isReady={add.length + remove.length > 0}
      onSubmit={propose}
      onClose={onClose}
    >
      {stored.value ? <AttributeChoices kept={kept} offered={offered} onChange={setKept} /> : <Pending {...stored} />}
      <Field label="Why? (optional)">
        <input maxLength={1_000} value={reason} onChange={({ target }) => setReason(target.value)} />
      </Field>
    </FormDialog>
  );
}
