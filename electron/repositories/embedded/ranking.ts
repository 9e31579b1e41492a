import { attributeNameKey } from '#shared/attributes.ts';
import { groupBy } from '#shared/collections.ts';
import type { Criterion } from '#shared/search.ts';
import type { RepositoryQuery } from '../repository.ts';
import { audienceTable } from './columns.ts';
import type { Snapshot } from './snapshot.ts';
import { matchText, type TextMatch } from './text-match.ts';

/** Free text counts a document that holds this share of the most query weight that any document holds. */
const RELEVANT_COVERAGE = 0.6;
/** A document resembles the incident when it scores this share of the best score. */
const SIMILAR_SCORE = 0.25;
/** What was typed outweighs the incident's own words. */
const SUBJECT_BESIDE_TEXT = 0.25;
const PREFERENCE_BONUS = 0.05;
/** Incidents close in time are more often the same fault: the score falls with days ** -AGE_DECAY. */
const AGE_DECAY = 0.07;
/** Articles and undated documents count as this old. */
const NEUTRAL_DAYS = 90;
/** In the correlation, the text counts as much as this many required attributes. */
const TEXT_IN_ATTRIBUTES = 3;
const DAY = 86_400_000;

export const VISIBLE = 1;
export const SIMILAR = 2;
export const MATCHES = 4;

/** One query's verdict on every document. Made once for all embedded sources, so that their scores compare. */
export interface Ranking {
  flags: Uint8Array;
  scores: Float32Array;
  /** A score as a match from 0 to 1. */
  matchOf(score: number): number;
  termWeights: Map<string, number>;
}

const byAttribute = (criteria: Criterion[], mode: Criterion['mode']): Criterion[][] => [
  ...groupBy(
    criteria.filter((criterion) => criterion.mode === mode),
    ({ name }) => attributeNameKey(name),
  ).values(),
];

/** For each document, how many of the groups it has a value of. */
function countGroupsHeld(snapshot: Snapshot, groups: Criterion[][]): Uint8Array {
  const [held, lastGroup] = [new Uint8Array(snapshot.size), new Uint8Array(snapshot.size)];
  groups.forEach((group, index) => {
    for (const criterion of group) {
      for (const document of snapshot.holdersOf(criterion)) {
        if (lastGroup[document] !== index + 1) held[document]!++;
        lastGroup[document] = index + 1;
      }
    }
  });
  return held;
}

function visibleDocuments({ columns, size }: Snapshot, query: RepositoryQuery): Uint8Array {
  const visible = audienceTable(query.isVisible);
  const before = query.createdBefore ? Date.parse(query.createdBefore) : undefined;
  const flags = new Uint8Array(size);
  for (let document = 0; document < size; document++) {
    if (before === undefined || columns.created[document]! < before)
      flags[document] = visible[columns.audiences[document]!]!;
  }
  return flags;
}

function greatestVisible(values: Float32Array, flags: Uint8Array): number {
  let greatest = 0;
  for (let document = 0; document < values.length; document++) {
    if (values[document]! > greatest && flags[document]) greatest = values[document]!;
  }
  return greatest;
}

/** Adds the text's scores, as shares of the best, and returns how good that best is in itself. */
function addScores(scores: Float32Array, match: TextMatch, best: number, weight: number): number {
  if (best === 0) return 0;
  for (let document = 0; document < scores.length; document++)
    scores[document]! += (weight * match.scores[document]!) / best;
  return Math.sqrt(Math.min(1, best / match.idealScore));
}

function discountByAge({ columns }: Snapshot, scores: Float32Array, now: number): void {
  const isIncident = audienceTable((type) => type === 'incident');
  for (let document = 0; document < scores.length; document++) {
    if (!scores[document]) continue;
    const days = isIncident[columns.audiences[document]!]
      ? Math.abs(now - columns.created[document]!) / DAY
      : Number.NaN;
    scores[document]! *= (1 + (Number.isNaN(days) ? NEUTRAL_DAYS : days)) ** -AGE_DECAY;
  }
}

export function rank(snapshot: Snapshot, query: RepositoryQuery): Ranking {
  const flags = visibleDocuments(snapshot, query);
  const scores = new Float32Array(snapshot.size);
  const typed = query.text.trim() ? matchText(snapshot, query.text, '') : undefined;
  const subject = query.about && matchText(snapshot, query.about.title, query.about.body);
  const bestForSubject = subject ? greatestVisible(subject.scores, flags) : 0;
  const subjectQuality = subject && addScores(scores, subject, bestForSubject, typed ? SUBJECT_BESIDE_TEXT : 1);
  const typedQuality = typed && addScores(scores, typed, greatestVisible(typed.scores, flags), 1);

  const [required, preferred] = [byAttribute(query.criteria, 'required'), byAttribute(query.criteria, 'preferred')];
  const requiredHeld = countGroupsHeld(snapshot, required);
  const preferredHeld = countGroupsHeld(snapshot, preferred);
  const excludedHeld = countGroupsHeld(snapshot, byAttribute(query.criteria, 'excluded'));
  const leastCoverage = typed
    ? Math.max(Number.MIN_VALUE, RELEVANT_COVERAGE * greatestVisible(typed.coverage, flags))
    : 0;
  const leastSimilar = Math.max(Number.MIN_VALUE, SIMILAR_SCORE * bestForSubject);
  for (let document = 0; document < flags.length; document++) {
    if (!flags[document]) continue;
    scores[document]! += PREFERENCE_BONUS * preferredHeld[document]!;
    const isSimilar = subject !== undefined && subject.scores[document]! >= leastSimilar;
    const matches =
      requiredHeld[document] === required.length &&
      !excludedHeld[document] &&
      (isSimilar || !query.onlySimilar) &&
      (!typed || typed.coverage[document]! >= leastCoverage);
    flags[document]! |= (isSimilar ? SIMILAR : 0) | (matches ? MATCHES : 0);
  }

  const quality = typedQuality ?? (subjectQuality || undefined);
  if (quality && query.about?.created) discountByAge(snapshot, scores, Date.parse(query.about.created));
  const fullScore = quality ? greatestVisible(scores, flags) / quality : PREFERENCE_BONUS * preferred.length;
  const requiredShare = required.length / (required.length + (quality ? TEXT_IN_ATTRIBUTES : preferred.length) || 1);
  return {
    flags,
    scores,
    matchOf: (score) => (fullScore ? requiredShare + (1 - requiredShare) * Math.min(1, score / fullScore) : 1),
    termWeights: new Map([
      ...(subject?.termWeights ?? []),
      ...[...(typed?.termWeights ?? [])].map(([term, weight]) => [term, weight / SUBJECT_BESIDE_TEXT ** 2] as const),
    ]),
  };
}
