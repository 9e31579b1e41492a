import { X } from 'lucide-react';

import { DOCUMENT_TYPE_LABELS, documentKey } from '#shared/documents.ts';
import type { CollectedSolution, Incident } from '#shared/incidents.ts';

import { DocumentLink } from '../search/DocumentLink.tsx';
import { useRatingCodes } from '../search/rating-codes.ts';
import { notify } from '../ui/activity.ts';
import { IconButton } from '../ui/Button.tsx';

import { setSolution } from './open-incident.ts';

export function SolutionTable({ incident }: { incident: Incident }) {
  const { codes } = useRatingCodes();
  const seen = new Set(incident.seen.map(documentKey));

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
        <table className="table">
          <thead>
            <tr>
              <th>Document</th>
              <th>Source</th>
              <th>Type</th>
              <th>Customer</th>
              <th>Your rating</th>
              <td className="tight" />
            </tr>
          </thead>
          <tbody>
            {incident.solutions.map((solution) => (
              <tr key={documentKey(solution)}>
                <td>
                  <DocumentLink document={solution} />
                </td>
                <td>{solution.source}</td>
                <td>{DOCUMENT_TYPE_LABELS[solution.type]}</td>
                <td>
                  {solution.addedBy === 'key-user'
                    ? 'Collected it'
                    : seen.has(documentKey(solution))
                      ? 'Has seen it'
                      : solution.isShared
                        ? 'Was sent it'
                        : '–'}
                </td>
                <td>{codes.find(({ code }) => code === solution.rating.mine)?.label ?? '–'}</td>
                <td>
                  <IconButton icon={X} label={`Remove ${solution.id}`} onClick={() => remove(solution)} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
