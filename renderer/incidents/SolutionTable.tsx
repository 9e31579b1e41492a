import { X } from 'lucide-react';
import { DOCUMENT_TYPE_LABELS, documentKey } from '#shared/documents.ts';
import type { CollectedSolution, Incident } from '#shared/incidents.ts';
import { DocumentLink } from '../documents/DocumentLink.tsx';
import { setSolution } from '../open-incident/open-incident.ts';
import { useRatingCodes } from '../search/rating-codes.ts';
import { notify } from '../ui/activity.ts';
import { IconButton } from '../ui/Button.tsx';
import { Table } from '../ui/Table.tsx';

export function SolutionTable({ incident }: { incident: Incident }) {
  const codes = useRatingCodes();
  const seen = new Set(incident.seen.map(documentKey));

  function knownToCustomer(solution: CollectedSolution): string {
    if (solution.addedBy === 'key-user') return 'Collected it';
    return seen.has(documentKey(solution)) ? 'Has seen it' : solution.isShared ? 'Was sent it' : '–';
  }

  async function remove(solution: CollectedSolution): Promise<void> {
    await setSolution(incident.id, solution, false);
    notify(`${solution.id} was taken off the solutions.`, { undo: () => setSolution(incident.id, solution, true) });
  }

  return (
    <section className="stack" aria-label="Solutions">
      <h2>Solutions</h2>
      {incident.solutions.length === 0 ? (
        <p className="muted">None yet. Add the documents that help from the Solution tab.</p>
      ) : (
        <Table
          label="Solutions"
          rows={incident.solutions}
          keyOf={documentKey}
          columns={[
            { heading: 'Document', cell: (solution) => <DocumentLink document={solution} /> },
            { heading: 'Source', cell: ({ source }) => source },
            { heading: 'Type', cell: ({ type }) => DOCUMENT_TYPE_LABELS[type] },
            { heading: 'Customer', cell: knownToCustomer },
            {
              heading: 'Your rating',
              cell: ({ rating }) => codes.find(({ code }) => code === rating.mine)?.label ?? '–',
            },
          ]}
          actions={(solution) => (
            <IconButton icon={X} label={`Remove ${solution.id}`} onClick={() => remove(solution)} />
          )}
        />
      )}
    </section>
  );
}
