import { CircleAlert, File, Folder } from 'lucide-react';
import { useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import {
  type DateOrder,
  DOCUMENT_TYPE_LABELS,
  type DocumentStatus,
  type DocumentType,
  type ImportReport,
} from '#shared/documents.ts';
import { type ErrorReport, reportError } from '#shared/errors.ts';
import { studio } from '../connection/studio.ts';
import { notify, runTask } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ENCODING_LABELS } from '../ui/encodings.ts';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { ImportReportDialog, summaryOf } from './ImportReportDialog.tsx';
import { beginImport, endImport, refreshSources, useSources } from './store.ts';

interface Choices {
  source: string;
  type: DocumentType | '';
  status: Extract<DocumentStatus, 'released'> | '';
  dateOrder: DateOrder | '';
  encoding: string;
}

const DEFAULTS: Choices = { source: '', type: '', status: '', dateOrder: '', encoding: '' };

interface FormProps {
  files: FileGrant[];
  choices: Choices;
  problem?: ErrorReport;
  onChange(choices: Choices): void;
  onImport(): void;
  onClose(): void;
}

function ImportForm({ files, choices, problem, onChange, onImport, onClose }: FormProps) {
  const sources = useSources((state) => state.sources);
  const bind = <Key extends keyof Choices>(key: Key) => ({
    value: choices[key],
    onChange: (value: Choices[Key]) => onChange({ ...choices, [key]: value }),
  });
  async function choose(folder: boolean): Promise<void> {
    const chosen = await studio.chooseFiles(folder);
    if (chosen.length) beginImport(chosen);
  }
  return (
    <Dialog title="Import tickets or articles" onClose={onClose}>
      <div className="dialog-body">
        <p className="muted">
          JSON Lines, a ticket CSV such as Jira’s, or a folder of Markdown. Importing again updates and never doubles.
        </p>
        <div className="row">
          <Button icon={File} data-autofocus onClick={() => choose(false)}>
            Choose files…
          </Button>
          <Button icon={Folder} onClick={() => choose(true)}>
            Choose a folder…
          </Button>
          <span className="truncate strong">{files.map(({ name }) => name).join(', ')}</span>
        </div>
        <div className="fields">
          <Field label="Source name">
            <input
              list="source-names"
              maxLength={200}
              placeholder="As the file is named"
              value={choices.source}
              onChange={({ target }) => onChange({ ...choices, source: target.value })}
            />
          </Field>
          <Field label="Type">
            <Select {...bind('type')} labels={{ '': 'Detect', ...DOCUMENT_TYPE_LABELS }} />
          </Field>
          <Field label="Who may see them">
            <Select
              {...bind('status')}
              labels={{ '': 'Internal, unless the file says otherwise', released: 'Released for customers' }}
            />
          </Field>
          <Field label="Encoding">
            <Select {...bind('encoding')} labels={ENCODING_LABELS} />
          </Field>
        </div>
        <datalist id="source-names">
          {sources?.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        {problem && (
          <p className="note wrap" role="alert">
            <CircleAlert />
            {problem.message.replace(/ \(--[^)]*\)/, '')}
          </p>
        )}
        {(problem?.code === 'ambiguous-date-order' || choices.dateOrder) && (
          <Field label="Date order">
            <Select
              {...bind('dateOrder')}
              labels={{ '': 'Choose…', dmy: 'Day first: 01/02 is 1 February', mdy: 'Month first: 01/02 is 2 January' }}
            />
          </Field>
        )}
      </div>
      <footer className="dialog-footer">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={files.length === 0} onClick={onImport}>
          Import
        </Button>
      </footer>
    </Dialog>
  );
}

/** Closes while the import runs, so that work can go on, and comes back only with a question or with rows to own up to. */
export function ImportDialog() {
  const files = useSources(({ importing }) => importing);
  const [choices, setChoices] = useState(DEFAULTS);
  const [problem, setProblem] = useState<ErrorReport>();
  const [report, setReport] = useState<ImportReport>();

  function close(): void {
    endImport();
    setChoices(DEFAULTS);
    setProblem(undefined);
  }

  async function runImport(chosen: FileGrant[]): Promise<void> {
    const { source, type, status, dateOrder, encoding } = choices;
    const input = {
      paths: chosen.map(({ token }) => token),
      source: source.trim() || undefined,
      type: type || undefined,
      status: status || undefined,
      dateOrder: dateOrder || undefined,
      encoding: encoding || undefined,
    };
    close();
    try {
      const done = await runTask('Importing', (options) => studio.call('documents.import', input, options));
      if (done.skipped.length + done.warnings.length > 0) setReport(done);
      else notify(summaryOf(done));
    } catch (error) {
      const failure = reportError(error);
      if (failure.code === 'cancelled')
        return notify('The import was cancelled. What it had stored stays; import again to finish.');
      setChoices(choices);
      setProblem(failure);
      beginImport(chosen);
    } finally {
      await refreshSources();
    }
  }

  if (report) return <ImportReportDialog report={report} onClose={() => setReport(undefined)} />;
  return (
    files && (
      <ImportForm
        files={files}
        choices={choices}
        problem={problem}
        onChange={setChoices}
        onImport={() => runImport(files)}
        onClose={close}
      />
    )
  );
}
