import './sources.css';
import { File, Folder, Import } from 'lucide-react';
import type { FileGrant } from '#shared/bridge.ts';
import type { InputOf } from '#shared/contract.ts';
import { DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import type { ErrorReport } from '#shared/errors.ts';
import { studio } from '../connection/studio.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ENCODING_LABELS } from '../ui/encodings.ts';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { EmptyState } from '../ui/states.tsx';
import { ImportPreview } from './ImportPreview.tsx';
import { beginImport, useSources } from './sources.ts';

export type ImportChoices = Omit<InputOf<'documents.import'>, 'paths'>;

interface ImportFormProps {
  files: FileGrant[];
  choices: ImportChoices;
  problem?: ErrorReport;
  onChange(choices: ImportChoices): void;
  onImport(): void;
  onClose(): void;
}

export function ImportForm({ files, choices, problem, onChange, onImport, onClose }: ImportFormProps) {
  const { sources } = useSources();
  const bind = (key: 'type' | 'status' | 'dateOrder' | 'encoding') => ({
    value: choices[key] ?? '',
    onChange: (value: string) => onChange({ ...choices, [key]: value || undefined }),
  });
  async function choose(folder: boolean): Promise<void> {
    const chosen = await studio.chooseFiles(folder);
    if (chosen.length === 0) return;
    onChange({ ...choices, columns: undefined });
    beginImport(chosen);
  }
  const { dateOrder, encoding, columns } = choices;
  return (
    <Dialog title="Import tickets or articles" size="large" onClose={onClose}>
      <div className="editor import-form">
        <div className="dialog-body">
          <div className="row">
            <Button icon={File} data-autofocus onClick={() => choose(false)}>
              Choose files…
            </Button>
            <Button icon={Folder} onClick={() => choose(true)}>
              Choose a folder…
            </Button>
          </div>
          {files.length > 0 && <p className="clamp strong">{files.map(({ name }) => name).join(', ')}</p>}
          <Field label="Source name" hint="Importing into a source again updates it and never doubles.">
            <input
              list="source-names"
              maxLength={200}
              placeholder="As the file is named"
              value={choices.source ?? ''}
              onChange={({ target }) => onChange({ ...choices, source: target.value })}
            />
          </Field>
          <datalist id="source-names">
            {sources?.map(({ name }) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <Field label="Type">
            <Select {...bind('type')} labels={{ '': 'Detect', ...DOCUMENT_TYPE_LABELS }} />
          </Field>
          <Field label="Who may see them">
            <Select {...bind('status')} labels={{ '': 'Internal', released: 'Released for customers' }} />
          </Field>
          <Field label="Date order">
            <Select
              {...bind('dateOrder')}
              labels={{
                '': 'Detect, and ask if unsure',
                dmy: 'Day first: 01/02 is 1 February',
                mdy: 'Month first: 01/02 is 2 January',
              }}
            />
          </Field>
          <Field label="Encoding">
            <Select {...bind('encoding')} labels={ENCODING_LABELS} />
          </Field>
        </div>
        {files.length ? (
          <ImportPreview
            request={{ paths: files.map(({ token }) => token), dateOrder, encoding, columns }}
            problem={problem}
            onCorrect={(name, target) => onChange({ ...choices, columns: { ...columns, [name]: target } })}
          />
        ) : (
          <EmptyState
            icon={Import}
            title="Choose what to import"
            hint="Exports of Jira, ServiceNow, Zendesk, GitHub, Bugzilla or Stack Exchange, any CSV or Excel table, or a folder of Markdown, HTML, text and PDF."
          />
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
