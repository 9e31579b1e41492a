import type { Incident } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { editIncident } from '../open-incident/open-incident.ts';
import { Field } from '../ui/Field.tsx';

export function CauseFields({ incident, rows }: { incident: Incident; rows: number }) {
  const props = (field: 'cause' | 'fix') => ({
    rows,
    maxLength: LIMITS.messageChars,
    value: incident[field],
    onChange: ({ target }: { target: { value: string } }) => editIncident(incident.id, { [field]: target.value }),
  });
  return (
    <>
      <Field label="Cause">
        <textarea {...props('cause')} placeholder="Why it happened" data-autofocus />
      </Field>
      <Field label="Fix">
        <textarea {...props('fix')} placeholder="What solved it. If this stays empty, the chosen solutions say." />
      </Field>
    </>
  );
}
