import { INCIDENT_STATUS_LABELS, type Incident, PRIORITY_LABELS } from '#shared/incidents.ts';
import { AttachmentTable } from '../attachments/AttachmentTable.tsx';
import { editIncident } from '../open-incident/open-incident.ts';
import { CustomerInput } from '../ui/CustomerInput.tsx';
import { localInputValue } from '../ui/dates.ts';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { openIncidentDialog } from './IncidentActions.tsx';
import { SolutionTable } from './SolutionTable.tsx';
import { WizardAnswers } from './WizardAnswers.tsx';

export function IncidentDetails({ incident }: { incident: Incident }) {
  const textProps = (field: 'subject' | 'description' | 'requester' | 'category') => ({
    value: incident[field],
    onChange: ({ target }: { target: { value: string } }) => editIncident(incident.id, { [field]: target.value }),
  });
  return (
    <div className="scroll">
      <div className="page">
        <section className="stack" aria-label="Details">
          <Field label="Subject">
            <input {...textProps('subject')} maxLength={1_000} placeholder="What went wrong, in one line" />
          </Field>
          <Field label="Description">
            <textarea
              {...textProps('description')}
              rows={6}
              placeholder="The customer’s words. Error codes and stack traces in them are picked up."
            />
          </Field>
          <div className="fields">
            <Field label="Requester">
              <CustomerInput {...textProps('requester')} />
            </Field>
            <Field label="Category">
              <input {...textProps('category')} maxLength={1_000} />
            </Field>
            <Field label="Priority">
              <Select
                value={incident.priority}
                labels={PRIORITY_LABELS}
                onChange={(priority) => editIncident(incident.id, { priority })}
              />
            </Field>
            <Field label="Status">
              <Select
                value={incident.status}
                labels={INCIDENT_STATUS_LABELS}
                onChange={(status) => {
                  if (status === 'solved') openIncidentDialog('close');
                  else void editIncident(incident.id, { status });
                }}
              />
            </Field>
            <Field label="Reported">
              <input
                type="datetime-local"
                max="9999-12-31T23:59"
                defaultValue={localInputValue(incident.reported)}
                onChange={({ target }) => {
                  if (target.value) void editIncident(incident.id, { reported: new Date(target.value).toISOString() });
                }}
              />
            </Field>
          </div>
        </section>
        <WizardAnswers incident={incident} />
        <SolutionTable incident={incident} />
        <AttachmentTable incident={incident} />
      </div>
    </div>
  );
}
