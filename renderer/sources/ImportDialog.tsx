import { useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import type { ImportReport } from '#shared/documents.ts';
import { type ErrorReport, reportError } from '#shared/errors.ts';
import { studio } from '../connection/studio.ts';
import { notify, runTask } from '../ui/activity.ts';
import { type ImportChoices, ImportForm } from './ImportForm.tsx';
import { ImportReportDialog, summarizeImport } from './ImportReportDialog.tsx';
import { beginImport, endImport, useImport } from './sources.ts';

/** Closes while the import runs, so that work can go on, and comes back only with a question or with rows that it skipped or doubts. */
export function ImportDialog() {
  const { files } = useImport();
  const [choices, setChoices] = useState<ImportChoices>({});
  const [problem, setProblem] = useState<ErrorReport>();
  const [report, setReport] = useState<ImportReport>();

  function change(next: ImportChoices): void {
    setChoices(next);
    setProblem(undefined);
  }

  function close(): void {
    endImport();
    change({});
  }

  async function runImport(chosen: FileGrant[]): Promise<void> {
    // A browser hands over copies, which cannot be followed.
    const input = {
      ...choices,
      source: choices.source?.trim() || undefined,
      paths: chosen.map(({ token }) => token),
      sync: studio.isDesktop,
    };
    close();
    try {
      const done = await runTask('Importing', (options) => studio.call('documents.import', input, options));
      if (done.skipped.length + done.warnings.length > 0) setReport(done);
      else notify(summarizeImport(done));
    } catch (error) {
      const failure = reportError(error);
      if (failure.code === 'cancelled')
        return notify('The import was cancelled. What it had stored stays; import again to finish.');
      setChoices(choices);
      setProblem(failure);
      beginImport(chosen);
    }
  }

  if (report) return <ImportReportDialog report={report} onClose={() => setReport(undefined)} />;
  return (
    files && (
      <ImportForm
        files={files}
        choices={choices}
        problem={problem}
        onChange={change}
        onImport={() => runImport(files)}
        onClose={close}
      />
    )
  );
}
