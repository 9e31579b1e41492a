import { useState } from 'react';
import type { AttributeValue } from '#shared/attributes.ts';
import type { Incident } from '#shared/incidents.ts';
import { ALL_TOPICS } from '#shared/operations/topics.ts';
import { useOperation } from '../connection/useOperation.ts';
import { callAfterEdits } from '../open-incident/open-incident.ts';
import { AttributeChoices } from '../ui/AttributeChoices.tsx';
import { notify } from '../ui/activity.ts';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Pending } from '../ui/states.tsx';
import { CauseFields } from './CauseFields.tsx';

export function CloseDialog({ incident, onClose }: { incident: Incident; onClose(): void }) {
  const incidentId = incident.id;
  // The list stays as it is while the cause and the fix are typed above it.
  const choices = useOperation('incidents.attributes', { incidentId }, { ignores: ALL_TOPICS });
  const [changed, setChanged] = useState<AttributeValue[]>();
  const attributes = changed ?? choices.value?.filter(({ isKept }) => isKept);

  async function solve(): Promise<void> {
    await callAfterEdits('incidents.close', { incidentId, attributes });

    notify(`${incidentId} is solved. Your team’s searches find it from now on.`);
  }

  return (
    <FormDialog
      title={`Solve ${incidentId}`}
      action="Mark as solved"
      isReady={attributes !== undefined}
      onSubmit={solve}
      onClose={onClose}
    >
      <CauseFields incident={incident} rows={2} />
      <div>
        <h3>Attributes to keep, by which the next search finds it</h3>
        {attributes ? (
          <AttributeChoices kept={attributes} offered={choices.value ?? []} onChange={setChanged} />
        ) : (
          <Pending {...choices} />
        )}
      </div>
    </FormDialog>
  );
}
