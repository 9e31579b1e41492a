import type { AttributeProposal, DraftSummary } from '#shared/authoring.ts';
import type { ReviewItem } from '#shared/ratings.ts';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';

export interface Reviews {
  drafts: DraftSummary[];
  proposals: AttributeProposal[];
  flagged: ReviewItem[];
}

export function useReviews() {
  const seesDrafts = mayCall('authoring.list');
  const drafts = useOperation('authoring.list', seesDrafts ? {} : undefined, { isKept: true });
  const proposals = useOperation('knowledge.proposals', {}, { isKept: true });
  const flagged = useOperation('ratings.reviewQueue', {}, { isKept: true });
  const listed = seesDrafts ? drafts.value : [];
  const reviews: Reviews | undefined = listed &&
    proposals.value &&
    flagged.value && { drafts: listed, proposals: proposals.value, flagged: flagged.value };
  const failed = [drafts, proposals, flagged].filter(({ error }) => error);
  return { reviews, error: failed[0]?.error, reload: () => Promise.all(failed.map(({ reload }) => reload())) };
}

export const listInReview = ({ drafts }: Reviews): DraftSummary[] =>
  drafts.filter(({ stage }) => stage === 'in-review');

export const countWaiting = (reviews: Reviews): number =>
  listInReview(reviews).length + reviews.proposals.length + reviews.flagged.length;
