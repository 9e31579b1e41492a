import { X } from 'lucide-react';
import { useState } from 'react';
import { DOCUMENT_TYPE_LABELS, documentKey } from '#shared/documents.ts';
import type { CollectedSolution, Incident } from '#shared/incidents.ts';
import { RATINGS } from '#shared/ratings.ts';
import { DocumentView } from '../search/DocumentView.tsx';
import { notify } from '../ui/activity.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { setSolution } from './open-incident.ts';

export function SolutionTable({ incident }: { incident: Incident }) {
  const [opened, setOpened] = useState<CollectedSolution>();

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
                  <Button variant="link" onClick={() => setOpened(solution)}>
                    {solution.title || solution.id}
                  </Button>
                </td>
                <td>{solution.source}</td>
                <td>{DOCUMENT_TYPE_LABELS[solution.type]}</td>
                <td>{solution.rating.mine ? RATINGS[solution.rating.mine].label : '–'}</td>
                <td>
                  <IconButton icon={X} label={`Remove ${solution.id}`} onClick={() => remove(solution)} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {opened && (
        <Dialog title={opened.title} size="large" onClose={() => setOpened(undefined)}>
          <DocumentView document={opened} />
        </Dialog>
      )}
    </section>
  );
}
