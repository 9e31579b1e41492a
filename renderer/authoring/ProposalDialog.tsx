import { useState } from 'react';
import { type AttributeValue, listAttributes, withoutAttributes } from '#shared/attributes.ts';
import type { Origin } from '#shared/documents.ts';
import { useNavigation } from '../app/navigation.ts';
import { studio } from '../connection/studio.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { refreshReviews } from '../knowledge/reviews.ts';
import { incidentSearch } from '../search/incident-search.ts';
import { AttributeChoices } from '../ui/AttributeChoices.tsx';
import { notify } from '../ui/activity.ts';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Pending } from '../ui/states.tsx';

export function ProposalDialog({ document: { source, id }, onClose }: { document: Origin; onClose(): void }) {
  const stored = useAnswer('documents.get', { source, id });
  const present = listAttributes(stored.value?.attributes ?? {});
  const [kept = present, setKept] = useState<AttributeValue[]>();
  const [reason, setReason] = useState('');
  const [add, remove] = [withoutAttributes(kept, present), withoutAttributes(present, kept)];
  // Beside an incident, its values are what the document most likely lacks.
  const ofIncident =
    useNavigation.getState().page === 'incidents' ? incidentSearch.useStore.getState().suggested.criteria : [];
  const offered = withoutAttributes(ofIncident, listAttributes(stored.value?.extracted ?? {}));

  async function propose(): Promise<void> {
    await studio.call('knowledge.propose', { document: { source, id }, add, remove, reason });
    await refreshReviews();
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
