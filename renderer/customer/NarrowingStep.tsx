import { BookOpen, Eye } from 'lucide-react';
import { documentKey } from '#shared/documents.ts';
import { describeAnswer, type WizardStep } from '#shared/wizard.ts';
import { countOf } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { StepHeading } from './StepHeading.tsx';
import { answer, read, useWizard } from './wizard.ts';

/** While there is a question, it matters more than the list. */
const SHOWN_BESIDE_QUESTION = 3;

/** A message's placeholders, such as `&1`, mean nothing to its reader. */
const plain = (value: string): string => value.replace(/&\d|<\*>/g, '…');

function Question({ name, values }: NonNullable<WizardStep['question']>) {
  const offered = values.map(({ value }) => value);
  return (
    <fieldset className="plain-list wizard-choices" aria-label="Answers">
      {offered.map((value) => (
        <button key={value} type="button" className="wizard-choice" onClick={() => answer({ name, value, noneOf: [] })}>
          {plain(value)}
        </button>
      ))}
      <button type="button" className="wizard-choice muted" onClick={() => answer({ name, noneOf: offered })}>
        None of these
      </button>
      <button type="button" className="wizard-choice muted" onClick={() => answer({ name, noneOf: [] })}>
        I don’t know
      </button>
    </fieldset>
  );
}

export function NarrowingStep({ step: { question, hits, total } }: { step: WizardStep }) {
  const { text, answers, seen } = useWizard();
  const seenKeys = new Set(seen.map(documentKey));
  const shown = question ? hits.slice(0, SHOWN_BESIDE_QUESTION) : hits;
  const said = [
    text.trim() && `“${text.trim()}”`,
    ...answers.map((given) => (given.noneOf.length ? 'None of these' : plain(describeAnswer(given)))),
  ].filter(Boolean);
  return (
    <>
      {said.length > 0 && <p className="muted small wrap">{said.join(' › ')}</p>}
      <StepHeading>
        {question?.wording ?? (total ? 'One of these may help' : 'There is no help on this yet')}
      </StepHeading>
      {question && <Question {...question} />}
      {question && <h2>{countOf(total, 'document')} may help</h2>}
      <ul className="plain-list stack" aria-label="Help documents">
        {shown.map((hit) => (
          <li key={documentKey(hit)}>
            <button type="button" className="wizard-choice row" onClick={() => read(hit)}>
              <BookOpen className="muted" />
              <span className="column">
                <span className="strong truncate">{hit.title}</span>
                <span className="muted small truncate">{hit.passage.text}</span>
              </span>
              {seenKeys.has(documentKey(hit)) && (
                <span className="tally count">
                  <Eye /> Read
                </span>
              )}
            </button>
          </li>
        ))}
      </ul>
      <div className="row">
        {total > 0 && <span className="muted">Nothing here helps?</span>}
        <Button variant={question ? undefined : 'primary'} onClick={() => useWizard.setState({ stage: 'report' })}>
          Report the problem
        </Button>
      </div>
    </>
  );
}
