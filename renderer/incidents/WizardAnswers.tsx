import type { Incident } from '#shared/incidents.ts';
import { describeAnswer } from '#shared/wizard.ts';
import { countOf } from '#shared/wording.ts';
import { DocumentLinks } from '../documents/DocumentLink.tsx';
import { Table } from '../ui/Table.tsx';

export function WizardAnswers({ incident: { answers, seen } }: { incident: Pick<Incident, 'answers' | 'seen'> }) {
  return (
    <>
      {answers.length > 0 && (
        <section className="stack" aria-label="Wizard answers">
          <h2>Answers in the wizard</h2>
          <Table
            label="Answers"
            rows={answers}
            keyOf={({ name }) => name}
            columns={[
              { heading: 'Question', cell: ({ question }) => question },
              { heading: 'Answer', cell: describeAnswer },
              { heading: 'Help left', className: 'number', cell: ({ total }) => countOf(total, 'document') },
            ]}
          />
        </section>
      )}
      {seen.length > 0 && (
        <section aria-label="Already seen">
          <h2>Already seen by the customer</h2>
          <DocumentLinks documents={seen} />
        </section>
      )}
    </>
  );
}
