import { Check, CircleCheck } from 'lucide-react';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import type { ReviewItem } from '#shared/ratings.ts';
import { formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { notify } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { EmptyState } from '../ui/states.tsx';
import { openDocumentWindow } from './document-window.ts';

export function ReviewQueue({ items, onChange }: { items: ReviewItem[]; onChange(): void }) {
  const setReviewed = ({ source, id }: DocumentRef, reviewed: boolean) =>
    studio.call('ratings.setReviewed', { document: { source, id }, reviewed }).then(onChange);
  async function markReviewed(item: ReviewItem): Promise<void> {
    await setReviewed(item, true);
    notify(`${item.id} is marked as reviewed.`, { undo: () => setReviewed(item, false) });
  }
  if (items.length === 0)
    return (
      <EmptyState
        icon={CircleCheck}
        title="Nothing to review"
        hint="Documents that are rated as containing errors wait here."
      />
    );
  return (
    <div className="scroll">
      <div className="page">
        <table className="table">
          <thead>
            <tr>
              <th>Document</th>
              <th>Source</th>
              <th>Reported in</th>
              <th>Last report</th>
              <th className="number">Reports</th>
              <td className="tight" />
            </tr>
          </thead>
          <tbody>
            {items.map((item) => (
              <tr key={documentKey(item)}>
                <td>
                  <Button variant="link" onClick={() => openDocumentWindow(item)}>
                    {item.title || item.id}
                  </Button>
                </td>
                <td>{item.source}</td>
                <td>{item.incidents.join(', ') || '–'}</td>
                <td>{formatDay(item.given)}</td>
                <td className="number">{formatCount(item.votes)}</td>
                <td>
                  <Button icon={Check} onClick={() => markReviewed(item)}>
                    Reviewed
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
