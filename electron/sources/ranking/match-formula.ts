import { groupCriteria } from '../criteria.ts';
import type { RepositoryQuery } from '../repository.ts';

/** Free text counts a document that holds this share of the most query weight that any document holds. */
export const RELEVANT_COVERAGE = 0.6;
/** A document resembles the incident when it scores this share of the best score. */
export const SIMILAR_SCORE = 0.15;
/** Above any that words can reach, so that a pasted id puts its ticket first. */
export const SCORE_OF_ID = 4;
export const PREFERENCE_BONUS = 0.14;
/** Incidents close in time are more often the same fault: the score falls with days ** -AGE_DECAY. */
const AGE_DECAY = 0.13;
/** Articles and undated documents count as this old. */
const NEUTRAL_DAYS = 60;
/** In the match, the text counts as much as this many required attributes. */
const TEXT_IN_ATTRIBUTES = 3;
/** Lets a document that shares only attributes with the incident rank above one that shares nothing. */
const SCORE_WITHOUT_WORDS = 0.005;
/** A title is taken as this many terms longer, so that one of a single word is not wholly met by chance. */
const TITLE_PADDING = 2;
const TITLE_SHARE = { least: 0.05, ofSameTitle: 0.65 };
export const DAY = 86_400_000;

/** A document is about its title. One that shares many words but none of those is about something else. */
export const withTitleShare = (score: number, mentioned: number, titleTerms: number): number =>
  score * Math.sqrt((TITLE_SHARE.least + mentioned / (titleTerms + TITLE_PADDING)) / TITLE_SHARE.ofSameTitle);

/** How well a document matches. It depends on no other hit, so it means the same in every search and source. */
export class MatchFormula {
  /** The most that `nearnessOf` can be. */
  readonly nearest: number;
  private readonly required: number;
  private readonly preferred: number;
  private readonly hasTyped: boolean;
  private readonly hasSubject: boolean;
  private readonly now: number;

  constructor({ text, about, criteria }: RepositoryQuery) {
    this.required = groupCriteria(criteria, 'required').length;
    this.preferred = groupCriteria(criteria, 'preferred').length;
    this.hasTyped = text.trim() !== '';
    this.hasSubject = Boolean(about?.title || about?.body.trim());
    this.now = about?.created ? Date.parse(about.created) : Number.NaN;
    this.nearest = this.nearnessOf(this.now);
  }

  /** `created` is NaN for anything but a dated incident. */
  nearnessOf(created: number): number {
    const days = Math.abs(this.now - created) / DAY;
    return days >= 0 ? ((1 + days) / (1 + NEUTRAL_DAYS)) ** -AGE_DECAY : 1;
  }

  matchOf(typed: number, subject: number, preferredHeld: number, nearness: number): number {
    const { required, preferred, hasTyped, hasSubject } = this;
    if (!hasTyped && !hasSubject) return required + preferred ? (required + preferredHeld) / (required + preferred) : 1;
    // What was typed outweighs the incident's own words.
    const words = hasTyped
      ? typed * (hasSubject ? 0.7 + 0.3 * Math.sqrt(subject) : 1)
      : subject + SCORE_WITHOUT_WORDS * preferredHeld;
    const requiredShare = required / (required + TEXT_IN_ATTRIBUTES);
    return requiredShare + (1 - requiredShare) * Math.sqrt(words * nearness * (1 + PREFERENCE_BONUS * preferredHeld));
  }
}
