import './customer.css';
import { ArrowLeft, CircleCheck, ThumbsUp } from 'lucide-react';
import type { Origin } from '#shared/documents.ts';
import { useOperation } from '../connection/useOperation.ts';
import { viewer } from '../connection/viewer.ts';
import { DocumentView } from '../documents/DocumentView.tsx';
import { navigate } from '../navigation/navigation.ts';
import { Button } from '../ui/Button.tsx';
import { Pending } from '../ui/states.tsx';
import { NarrowingStep } from './NarrowingStep.tsx';
import { ReportForm } from './ReportForm.tsx';
import { StepHeading } from './StepHeading.tsx';
import { goBack, judge, restartWizard, useWizard } from './wizard.ts';

function Describe() {
  const text = useWizard((wizard) => wizard.text);
  function proceed(event: { preventDefault(): void }): void {
    event.preventDefault();
    useWizard.setState({ stage: 'narrow' });
  }
  return (
    <form className="stack" onSubmit={proceed}>
      <h1>
        <label htmlFor="problem">What went wrong?</label>
      </h1>
      <p className="muted">Say it in your own words, or go on without and answer a few questions.</p>
      <div className="row">
        <input
          id="problem"
          className="grow"
          // biome-ignore lint/a11y/noAutofocus: it is all that there is to do on this page
          autoFocus
          maxLength={1_000}
          placeholder="For example: I cannot print a delivery note"
          value={text}
          onChange={({ target }) => useWizard.setState({ text: target.value })}
        />
        <Button type="submit" variant="primary">
          Continue
        </Button>
      </div>
    </form>
  );
}

function Reading({ document }: { document: Origin }) {
  return (
    <>
      <StepHeading>{document.title}</StepHeading>
      <div className="card">
        <DocumentView document={document} isPlain />
      </div>
      <div className="row">
        <Button variant="primary" icon={ThumbsUp} onClick={() => judge(document, true)}>
          This solved it
        </Button>
        <Button onClick={() => judge(document, false)}>It did not help</Button>
      </div>
    </>
  );
}

function Ending({ incidentId }: { incidentId?: string }) {
  function openIncident(): void {
    restartWizard();
    navigate({ page: 'incidents', incidentId });
  }
  return (
    <>
      <CircleCheck className="wizard-done" />
      <StepHeading>
        {incidentId ? `Your incident ${incidentId} has been created` : 'Good that it works again'}
      </StepHeading>
      <p className="muted">
        {incidentId
          ? 'Your key user sees your answers and what you have read, so you will not be asked twice.'
          : 'Your answer helps the next person to find this document.'}
      </p>
      <div className="row">
        {incidentId && viewer.role === 'key-user' && (
          <Button variant="primary" onClick={openIncident}>
            Open {incidentId}
          </Button>
        )}
        <Button onClick={restartWizard}>Start again</Button>
      </div>
    </>
  );
}

function Steps() {
  const { stage, text, answers, reading } = useWizard();
  // A vote on a document must not reorder the list that its reader comes back to.
  const {
    value: step,
    error,
    isCurrent,
    reload,
  } = useOperation('wizard.step', { ...viewer, text, answers }, { ignores: ['ratings'], ignoresOthers: true });
  return (
    <>
      <div>
        <Button variant="quiet" icon={ArrowLeft} onClick={goBack}>
          Back
        </Button>
      </div>
      {reading ? (
        <Reading document={reading} />
      ) : !step || !isCurrent ? (
        <Pending error={error} reload={reload} />
      ) : stage === 'report' ? (
        <ReportForm categories={step.categories} />
      ) : (
        <NarrowingStep step={step} />
      )}
    </>
  );
}

export function WizardPage() {
  const { stage, incidentId } = useWizard();
  return (
    <div className="scroll">
      <section className="stack wizard" aria-label="Incident wizard" data-stage={stage}>
        {stage === 'describe' ? (
          <Describe />
        ) : stage === 'narrow' || stage === 'report' ? (
          <Steps />
        ) : (
          <Ending incidentId={incidentId} />
        )}
      </section>
    </div>
  );
}
