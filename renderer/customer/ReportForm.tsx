import { Paperclip, X } from 'lucide-react';
import { useState } from 'react';
import type { Priority } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { studio } from '../connection/studio.ts';
import { Button } from '../ui/Button.tsx';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { StepHeading } from './StepHeading.tsx';
import { addToReport, editReport, sendReport, useWizard } from './wizard.ts';

const URGENCY: Record<Priority, string> = {
  low: 'It can wait',
  medium: 'It slows me down',
  high: 'I cannot do my work',
  'very-high': 'Many people cannot work',
};

export function ReportForm({ categories }: { categories: string[] }) {
  const { text, answers, report } = useWizard();
  const [isSending, setIsSending] = useState(false);
  const {
    subject = text,
    category = answers.find(({ name }) => name === 'Category')?.value ?? '',
    description,
    priority,
    files,
  } = report;
  const kinds = {
    '': 'I don’t know',
    ...Object.fromEntries([...categories, category].filter(Boolean).map((name) => [name, name])),
  };

  async function send(event: { preventDefault(): void }): Promise<void> {
    event.preventDefault();
    setIsSending(true);
    await sendReport(subject, category).finally(() => setIsSending(false));
  }

  return (
    <form className="stack" onSubmit={send}>
      <StepHeading>Report the problem</StepHeading>
      <Field label="In one line">
        <input
          required
          maxLength={1_000}
          value={subject}
          onChange={({ target }) => editReport({ subject: target.value })}
        />
      </Field>
      <Field label="What did you do, and what happened?">
        <textarea
          rows={5}
          maxLength={LIMITS.queryChars}
          value={description}
          onChange={({ target }) => editReport({ description: target.value })}
        />
      </Field>
      <div className="fields">
        <Field label="What kind of problem is it?">
          <Select<string> value={category} labels={kinds} onChange={(next) => editReport({ category: next })} />
        </Field>
        <Field label="How urgent is it?">
          <Select value={priority} labels={URGENCY} onChange={(next) => editReport({ priority: next })} />
        </Field>
      </div>
      <div className="chips">
        <Button icon={Paperclip} onClick={async () => addToReport(await studio.chooseFiles(false))}>
          Attach screenshots or files
        </Button>
        {files.map((file) => (
          <button
            key={file.token}
            type="button"
            className="chip"
            aria-label={`Remove ${file.name}`}
            onClick={() => editReport({ files: files.filter((other) => other !== file) })}
          >
            <span className="truncate">{file.name}</span>
            <X />
          </button>
        ))}
      </div>
      <div className="row">
        <p className="grow muted small">Your answers and the documents that you have read go with it.</p>
        <Button type="submit" variant="primary" disabled={isSending || !subject.trim()}>
          Create the incident
        </Button>
      </div>
    </form>
  );
}
