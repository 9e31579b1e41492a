import { create } from 'zustand';
import type { AttributeProposal, DraftSummary } from '#shared/authoring.ts';
import { messageOf } from '#shared/errors.ts';
import type { ReviewItem } from '#shared/ratings.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';

export interface Reviews {
  drafts: DraftSummary[];
  proposals: AttributeProposal[];
  flagged: ReviewItem[];
}

export const useReviews = create<{ reviews?: Reviews; error?: string }>(() => ({}));

export async function refreshReviews(): Promise<void> {
  if (!isEngineer()) return;
  try {
    const [drafts, proposals, flagged] = await Promise.all([
      mayCall('authoring.list') ? studio.call('authoring.list', {}) : [],
      studio.call('knowledge.proposals', {}),
      studio.call('ratings.reviewQueue', {}),
    ]);
    useReviews.setState({ reviews: { drafts, proposals, flagged }, error: undefined });
  } catch (error) {
    useReviews.setState({ error: messageOf(error) });
  }
}

export const inReview = ({ drafts }: Reviews): DraftSummary[] => drafts.filter(({ stage }) => stage === 'in-review');

export const countWaiting = (reviews: Reviews): number =>
  inReview(reviews).length + reviews.proposals.length + reviews.flagged.length;
