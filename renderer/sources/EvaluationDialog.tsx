import { type Evaluation, evaluationTables } from '#shared/evaluation.ts';
import { countOf } from '#shared/wording.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Table } from '../ui/Table.tsx';

export function EvaluationDialog({ evaluation, onClose }: { evaluation: Evaluation; onClose(): void }) {
  return (
    <Dialog title="How well the search ranks your history" onClose={onClose}>
      <div className="dialog-body">
        <p className="muted">
          Each problem whose answer you already know was opened as a new incident, to see where that answer stands.
          {evaluation.unusableLinks > 0 &&
            ` Left out for a missing ticket or date: ${countOf(evaluation.unusableLinks, 'link')}.`}
        </p>
        {evaluationTables(evaluation).map(([headings = [], ...rows]) => (
          <Table
            key={headings[0]}
            label={headings[0] ?? ''}
            rows={rows}
            keyOf={([name = '']) => name}
            columns={headings.map((heading, column) => ({
              heading,
              className: column ? 'number' : undefined,
              cell: (row: string[]) => row[column],
            }))}
          />
        ))}
      </div>
    </Dialog>
  );
}
