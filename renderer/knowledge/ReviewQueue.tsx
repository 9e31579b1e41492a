import { Check, CircleCheck } from 'lucide-react';
import { type AttributeValue, attributeLabel } from '#shared/attributes.ts';
import type { AttributeProposal } from '#shared/authoring.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import type { ReviewItem } from '#shared/ratings.ts';
import { formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { DocumentLink } from '../documents/DocumentLink.tsx';
import { notify } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { EmptyState } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { DraftTable } from './DraftTable.tsx';
import { countWaiting, listInReview, type Reviews } from './reviews.ts';

function Proposals({ proposals }: { proposals: AttributeProposal[] }) {
  const decide = (proposalId: number, accepted: boolean) => studio.call('knowledge.decide', { proposalId, accepted });
  const lines = (verb: string, values: AttributeValue[]) =>
    values.map(({ name, value }) => `${verb} ${attributeLabel(name)}: ${value}`);
  return (
    <Table
      label="Proposals"
      rows={proposals}
      keyOf={({ proposalId }) => proposalId}
      columns={[
        { heading: 'Document', cell: (proposal) => <DocumentLink document={proposal} /> },
        {
          heading: 'Change',
          className: 'wrap',
          cell: ({ add, remove }) => [...lines('Add', add), ...lines('Remove', remove)].join('\n'),
        },
        { heading: 'Why', className: 'wrap', cell: ({ reason }) => reason || '–' },
      ]}
      actions={({ proposalId }) => (
        <div className="row">
          <Button onClick={() => decide(proposalId, false)}>Decline</Button>
          <Button icon={Check} onClick={() => decide(proposalId, true)}>
            Accept
          </Button>
        </div>
      )}
    />
  );
}

function Flagged({ items }: { items: ReviewItem[] }) {
  const setReviewed = ({ source, id }: DocumentRef, reviewed: boolean) =>
    studio.call('ratings.setReviewed', { document: { source, id }, reviewed });
  async function markReviewed(item: ReviewItem): Promise<void> {
    await setReviewed(item, true);
    notify(`${item.id} is marked as reviewed.`, { undo: () => setReviewed(item, false) });
  }
  return (
    <Table
      label="Reports"
      rows={items}
      keyOf={documentKey}
      columns={[
        { heading: 'Document', cell: (item) => <DocumentLink document={item} /> },
        { heading: 'Source', cell: ({ source }) => source },
        { heading: 'Reported in', cell: ({ incidents }) => incidents.join(', ') || '–' },
        { heading: 'Last report', cell: ({ given }) => formatDay(given) },
        { heading: 'Reports', className: 'number', cell: ({ votes }) => formatCount(votes) },
      ]}
      actions={(item) => (
        <Button icon={Check} onClick={() => markReviewed(item)}>
          Reviewed
        </Button>
      )}
    />
  );
}

export function ReviewQueue({ reviews }: { reviews: Reviews }) {
  if (countWaiting(reviews) === 0)
    return (
      <EmptyState
        icon={CircleCheck}
        title="Nothing to review"
        hint="Submitted documents, proposed attributes and documents that are rated as containing errors wait here."
      />
    );
  const { proposals, flagged } = reviews;
  const drafts = listInReview(reviews);
  const sections = {
    'Waiting for approval': drafts.length > 0 && <DraftTable drafts={drafts} />,
    'Proposed attributes': proposals.length > 0 && <Proposals proposals={proposals} />,
    'Reported to contain errors': flagged.length > 0 && <Flagged items={flagged} />,
  };
  return (
    <div className="scroll">
      <div className="page wide">
        {Object.entries(sections).map(
          ([title, table]) =>
            table && (
              <section key={title} className="stack" aria-label={title}>
                <h2>{title}</h2>
                {table}
              </section>
            ),
        )}
      </div>
    </div>
  );
}
