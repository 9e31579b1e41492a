import { type Evaluation, evaluationTables } from '#shared/evaluation.ts';
import { countOf } from '#shared/wording.ts';
import { Dialog } from '../ui/Dialog.tsx';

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
          <table key={headings[0]} className="table">
            <thead>
              <tr>
                {headings.map((heading, column) => (
                  <th key={heading} className={column ? 'number' : undefined}>
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row[0]}>
                  {headings.map((heading, column) => (
                    <td key={heading} className={column ? 'number' : undefined}>
                      {row[column]}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        ))}
      </div>
    </Dialog>
  );
}
