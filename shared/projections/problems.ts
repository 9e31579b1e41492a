import { groupBy } from '../collections.ts';
import { type Finding, readableMessage } from '../incident-model.ts';

/** One failure, as it was seen at several levels. */
export interface FindingProblem {
  cause: Finding;
  preceded: Finding[];
  followed: Finding[];
}

export const readHeadline = ({ headline, message }: Pick<Finding, 'headline' | 'message'>): string =>
  readableMessage({ message: headline || message });

/** In the order of their best findings. A finding that names no problem is one of its own. */
export function groupIntoProblems(findings: Finding[]): FindingProblem[] {
  return [...groupBy(findings, ({ id, problemId }) => problemId ?? id)].flatMap(([causeId, members]) => {
    const cause = members.find(({ id }) => id === causeId) ?? members[0];
    if (!cause) return [];
    const others = members.filter((finding) => finding !== cause);
    const preceded = others.filter(({ part }) => part === 'preceded');
    return { cause, preceded, followed: others.filter(({ part }) => part !== 'preceded') };
  });
}

/** The first finding, unless it is noise or the evidence for it is too weak. */
export function findLikeliestCause([first]: Finding[]): Finding | undefined {
  if (!first || first.verdict === 'noise') return undefined;
  return first.verdict === 'cause' || (first.standsOut ?? first.severity === 'error') ? first : undefined;
}
