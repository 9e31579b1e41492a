export const RATING_CODES = ['helpful', 'implemented', 'not-helpful', 'contains-errors', 'not-understandable'] as const;
export type RatingCode = (typeof RATING_CODES)[number];

export const RATINGS: Record<RatingCode, { label: string; positive: boolean }> = {
  helpful: { label: 'Helpful', positive: true },
  implemented: { label: 'Successfully implemented', positive: true },
  'not-helpful': { label: 'Not helpful', positive: false },
  'contains-errors': { label: 'Contains errors', positive: false },
  'not-understandable': { label: 'Not understandable', positive: false },
};

export interface RatingSummary {
  positive: number;
  negative: number;
  votes: Partial<Record<RatingCode, number>>;
  /** The asking person's vote, for the incident that they are working on. */
  mine?: RatingCode;
}
