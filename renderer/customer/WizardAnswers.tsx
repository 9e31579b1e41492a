import type { Incident } from '#shared/incidents.ts';
import { describeAnswer } from '#shared/wizard.ts';
import { countOf } from '#shared/wording.ts';
import { DocumentLinks } from '../search/DocumentLink.tsx';

export function WizardAnswers({ incident: { answers, seen } }: { incident: Pick<Incident, 'answers' | 'seen'> }) {
  return (
    <>
      {answers.length > 0 && (
        <section className="stack" aria-label="Wizard answers">
          <h2>Answers in the wizard</h2>
          <table className="table">
            <thead>
              <tr>
                <th>Question</th>
                <th>Answer</th>
                <th className="number">Help left</th>
              </tr>
            </thead>
            <tbody>
              {answers.map((answer) => (
                <tr key={answer.name}>
                  <td>{answer.question}</td>
                  <td>{describeAnswer(answer)}</td>
                  <td className="number">{countOf(answer.total, 'document')}</td>
                </tr>
              ))}
            </tbody>
          </table>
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
