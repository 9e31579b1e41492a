import { INCIDENT_STATUS_LABELS, type Incident, PRIORITY_LABELS } from '#shared/incidents.ts';
import { CustomerInput } from '../app/CustomerInput.tsx';
import { AttachmentTable } from '../attachments/AttachmentTable.tsx';
import { WizardAnswers } from '../customer/WizardAnswers.tsx';
import { localInputValue } from '../ui/dates.ts';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { openIncidentDialog } from './IncidentActions.tsx';
import { editIncident } from './open-incident.ts';
import { SolutionTable } from './SolutionTable.tsx';

export function IncidentDetails({ incident }: { incident: Incident }) {
  const textProps = (field: 'subject' | 'description' | 'requester' | 'category') => ({
    value: incident[field],
    onChange: ({ target }: { target: { value: string } }) => editIncident({ [field]: target.value }),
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
                onChange={(priority) => editIncident({ priority })}
              />
            </Field>
            <Field label="Status">
              <Select
                value={incident.status}
                labels={INCIDENT_STATUS_LABELS}
                onChange={(status) => (status === 'solved' ? openIncidentDialog('close') : editIncident({ status }))}
              />
            </Field>
            <Field label="Reported">
              <input
                type="datetime-local"
                max="9999-12-31T23:59"
                defaultValue={localInputValue(incident.reported)}
                onChange={({ target }) =>
                  target.value && editIncident({ reported: new Date(target.value).toISOString() })
                }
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
