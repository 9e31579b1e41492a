import { groupsOf } from '../criteria.ts';
import type { RepositoryQuery } from '../repository.ts';

const PREFERENCE_BONUS = 0.1;
/** Incidents close in time are more often the same fault: the score falls with days ** -AGE_DECAY. */
const AGE_DECAY = 0.07;
/** Articles and undated documents count as this old. */
const NEUTRAL_DAYS = 90;
/** In the match, the text counts as much as this many required attributes. */
const TEXT_IN_ATTRIBUTES = 3;
/** Lets a document that shares only attributes with the incident rank above one that shares nothing. */
const SCORE_WITHOUT_WORDS = 0.005;
const DAY = 86_400_000;

/** `created` is NaN for anything but a dated incident. */
export type MatchFormula = (typedScore: number, subjectScore: number, preferredHeld: number, created: number) => number;

/** How well a document matches. It depends on no other hit, so it means the same in every search and source. */
export function matchFormula({ text, about, criteria }: RepositoryQuery): MatchFormula {
  const [required, preferred] = [groupsOf(criteria, 'required').length, groupsOf(criteria, 'preferred').length];
  const [hasTyped, hasSubject] = [text.trim() !== '', Boolean(about?.title || about?.body.trim())];
  if (!hasTyped && !hasSubject)
    return (_typed, _subject, held) => (required + preferred ? (required + held) / (required + preferred) : 1);

  const now = about?.created ? Date.parse(about.created) : Number.NaN;
  const requiredShare = required / (required + TEXT_IN_ATTRIBUTES);
  return (typed, subject, held, created) => {
    // What was typed outweighs the incident's own words.
    const words = hasTyped
      ? typed * (hasSubject ? 0.7 + 0.3 * Math.sqrt(subject) : 1)
      : subject + SCORE_WITHOUT_WORDS * held;
    const days = Math.abs(now - created) / DAY;
    const age = days >= 0 ? ((1 + days) / (1 + NEUTRAL_DAYS)) ** -AGE_DECAY : 1;
    return requiredShare + (1 - requiredShare) * Math.sqrt(words * age * (1 + PREFERENCE_BONUS * held));
  };
}
