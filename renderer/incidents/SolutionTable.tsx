import { X } from 'lucide-react';

import { DOCUMENT_TYPE_LABELS, documentKey } from '#shared/documents.ts';
import type { CollectedSolution, Incident } from '#shared/incidents.ts';

import { openDocumentWindow } from '../search/document-window.ts';
import { useRatingCodes } from '../search/rating-codes.ts';
import { notify } from '../ui/activity.ts';
import { Button, IconButton } from '../ui/Button.tsx';

import { setSolution } from './open-incident.ts';

export function SolutionTable({ incident }: { incident: Incident }) {
  const { codes } = useRatingCodes();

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
              <th>Your rating</th>
              <td className="tight" />
            </tr>
          </thead>
          <tbody>
            {incident.solutions.map((solution) => (
              <tr key={documentKey(solution)}>
                <td>
                  <Button variant="link" onClick={() => openDocumentWindow(solution)}>
                    {solution.title || solution.id}
                  </Button>
                </td>
                <td>{solution.source}</td>
                <td>{DOCUMENT_TYPE_LABELS[solution.type]}</td>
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
