import { type DraftSummary, describeProgress } from '#shared/authoring.ts';
import { DOCUMENT_STATUS_LABELS, DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import { navigate } from '../navigation/navigation.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { type Column, Table } from '../ui/Table.tsx';

const COLUMNS: Column<DraftSummary>[] = [
  { heading: 'Id', className: 'tight muted', cell: ({ id }) => id },
  {
    heading: 'Title',
    cell: ({ id, title }) => (
      <Button variant="link" onClick={() => navigate({ draftId: id })}>
        {title.trim() || 'Untitled'}
      </Button>
    ),
  },
  { heading: 'Type', cell: ({ type }) => DOCUMENT_TYPE_LABELS[type] },
  {
    heading: 'Status',
    cell: (draft) => (
      <>
        {DOCUMENT_STATUS_LABELS[draft.status]}{' '}
        <p className={`small ${draft.hasConflict ? 'strong' : 'muted'}`}>{describeProgress(draft)}</p>
      </>
    ),
  },
  { heading: 'Last change', className: 'tight', cell: ({ updated }) => formatMoment(updated) },
];

export const DraftTable = ({ drafts }: { drafts: DraftSummary[] }) => (
  <Table label="Documents" rows={drafts} keyOf={({ id }) => id} columns={COLUMNS} />
);
