import { type DraftSummary, describeProgress } from '#shared/authoring.ts';
import { DOCUMENT_STATUS_LABELS, DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import { navigate } from '../app/navigation.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';

export function DraftTable({ drafts }: { drafts: DraftSummary[] }) {
  return (
    <table className="table">
      <thead>
        <tr>
          <th>Id</th>
          <th>Title</th>
          <th>Type</th>
          <th>Status</th>
          <th>Last change</th>
        </tr>
      </thead>
      <tbody>
        {drafts.map((draft) => (
          <tr key={draft.id}>
            <td className="tight muted">{draft.id}</td>
            <td>
              <Button variant="link" onClick={() => navigate({ draftId: draft.id })}>
                {draft.title.trim() || 'Untitled'}
              </Button>
            </td>
            <td>{DOCUMENT_TYPE_LABELS[draft.type]}</td>
            <td>
              {DOCUMENT_STATUS_LABELS[draft.status]} <p className="muted small">{describeProgress(draft)}</p>
            </td>
            <td className="tight">{formatMoment(draft.updated)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
