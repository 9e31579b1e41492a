import { Check, CircleCheck } from 'lucide-react';
import { type AttributeValue, attributeLabel } from '#shared/attributes.ts';
import type { AttributeProposal } from '#shared/authoring.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import type { ReviewItem } from '#shared/ratings.ts';
import { formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { DocumentLink } from '../search/DocumentLink.tsx';
import { searchAgain } from '../sources/store.ts';
import { notify } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { EmptyState } from '../ui/states.tsx';
import { DraftTable } from './DraftTable.tsx';
import { countWaiting, inReview, type Reviews, refreshReviews } from './reviews.ts';

function Proposals({ proposals }: { proposals: AttributeProposal[] }) {
  async function decide(proposalId: number, accepted: boolean): Promise<void> {
    await studio.call('knowledge.decide', { proposalId, accepted });
    searchAgain();
    await refreshReviews();
  }
  const lines = (verb: string, values: AttributeValue[]) =>
    values.map(({ name, value }) => `${verb} ${attributeLabel(name)}: ${value}`);
  return (
    <table className="table">
      <thead>
        <tr>
          <th>Document</th>
          <th>Change</th>
          <th>Why</th>
          <td className="tight" />
        </tr>
      </thead>
      <tbody>
        {proposals.map((proposal) => (
          <tr key={proposal.proposalId}>
            <td>
              <DocumentLink document={proposal} />
            </td>
            <td className="wrap">{[...lines('Add', proposal.add), ...lines('Remove', proposal.remove)].join('\n')}</td>
            <td className="wrap">{proposal.reason || '–'}</td>
            <td>
              <div className="row">
                <Button onClick={() => decide(proposal.proposalId, false)}>Decline</Button>
                <Button icon={Check} onClick={() => decide(proposal.proposalId, true)}>
                  Accept
                </Button>
              </div>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Flagged({ items }: { items: ReviewItem[] }) {
  const setReviewed = ({ source, id }: DocumentRef, reviewed: boolean) =>
    studio.call('ratings.setReviewed', { document: { source, id }, reviewed }).then(refreshReviews);
  async function markReviewed(item: ReviewItem): Promise<void> {
    await setReviewed(item, true);
    notify(`${item.id} is marked as reviewed.`, { undo: () => setReviewed(item, false) });
  }
  return (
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
              <DocumentLink document={item} />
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
  const drafts = inReview(reviews);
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
