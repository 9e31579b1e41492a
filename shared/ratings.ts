export interface RatingCode {
  code: string;
  label: string;
  /** From -1, which speaks against the document, to 1. */
  weight: number;
  /** Puts the document in the review queue. */
  review: boolean;
}

export const DEFAULT_RATING_CODES: RatingCode[] = [
  { code: 'helpful', label: 'Helpful', weight: 0.7, review: false },
  { code: 'implemented', label: 'Successfully implemented', weight: 1, review: false },
  { code: 'not-helpful', label: 'Not helpful', weight: -0.7, review: false },
  { code: 'contains-errors', label: 'Contains errors', weight: -1, review: true },
  { code: 'not-understandable', label: 'Not understandable', weight: -0.5, review: false },
];

export interface RatingSummary {
  positive: number;
  negative: number;
  votes: Record<string, number>;
  /** The asking person's vote, for the incident that they are working on. */
  mine?: string;
  /** The votes and the source's own rating together, from 1 to 5. */
  stars?: number;
  /** How often searches have listed it. */
  hits: number;
}

export interface ReviewItem {
  source: string;
  id: string;
  title: string;
  votes: number;
  /** Of the latest such vote. */
  given: string;
  incidents: string[];
}
