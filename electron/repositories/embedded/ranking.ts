import type { Criterion } from '#shared/search.ts';
import { idTermOf } from '../../vocabulary/terms.ts';
import { groupsOf } from '../criteria.ts';
import type { RepositoryQuery } from '../repository.ts';
import { audienceTable } from './columns.ts';
import { type MatchFormula, matchFormula } from './match-formula.ts';
import type { Snapshot } from './snapshot.ts';
import { coverTerms, scoreTerms, type WeightedTerm, weighTerms } from './text-match.ts';

/** Free text counts a document that holds this share of the most query weight that any document holds. */
const RELEVANT_COVERAGE = 0.6;
/** A document resembles the incident when it scores this share of the best score. */
const SIMILAR_SCORE = 0.25;
/** Above any that words can reach, so that a pasted id puts its ticket first. */
const SCORE_OF_ID = 4;

export const VISIBLE = 1;
export const SIMILAR = 2;
export const MATCHES = 4;

/** One query's verdict on every document. Made once for all embedded sources. */
export interface Ranking {
  flags: Uint8Array;
  /** Of the documents that match. */
  matches: Float32Array;
  typedTerms: WeightedTerm[];
  subjectTerms: WeightedTerm[];
  formula: MatchFormula;
}

/** For each document, how many of the groups it has a value of. */
function countGroupsHeld(snapshot: Snapshot, groups: Criterion[][]): Uint8Array {
  const [held, lastGroup] = [new Uint8Array(snapshot.size), new Uint8Array(groups.length ? snapshot.size : 0)];
  groups.forEach((group, index) => {
    for (const criterion of group) {
      const holders = snapshot.holdersOf(criterion);
      for (let at = 0; at < holders.length; at++) {
        if (lastGroup[holders[at]!] !== index + 1) held[holders[at]!]!++;
        lastGroup[holders[at]!] = index + 1;
      }
    }
  });
  return held;
}

/** A document that several sources hold is visible in the first of them alone. */
export function visibleDocuments(
  snapshot: Snapshot,
  { isVisible, createdBefore }: Pick<RepositoryQuery, 'isVisible' | 'createdBefore'>,
): Uint8Array {
  const { created, audiences } = snapshot.columns;
  const before = createdBefore ? Date.parse(createdBefore) : undefined;
  const flags = new Uint8Array(snapshot.size);
  for (const [source, { start, end }] of snapshot.sources) {
    const visible = audienceTable((type, status) => isVisible(source, type, status));
    for (let document = start; document < end; document++) {
      if (before === undefined || created[document]! < before) flags[document] = visible[audiences[document]!]!;
    }
  }
  for (const [document, copies] of snapshot.twins)
    if (copies.find((copy) => flags[copy]) !== document) flags[document] = 0;
  return flags;
}

function greatestVisible(values: Float32Array, flags: Uint8Array): number {
  let greatest = 0;
  for (let document = 0; document < values.length; document++) {
    if (values[document]! > greatest && flags[document]) greatest = values[document]!;
  }
  return greatest;
}

export function rank(snapshot: Snapshot, query: RepositoryQuery): Ranking {
  const { size, columns } = snapshot;
  const { text, about, criteria, onlySimilar } = query;
  const flags = visibleDocuments(snapshot, query);
  const typedTerms = weighTerms(snapshot, text, '');
  const subjectTerms = about ? weighTerms(snapshot, about.title, about.body) : [];
  const hasTyped = text.trim() !== '';
  const [typed, coverage] = [scoreTerms(typedTerms, hasTyped ? size : 0), coverTerms(typedTerms, hasTyped ? size : 0)];
  const subject = scoreTerms(subjectTerms, about ? size : 0);
  const leastCoverage = Math.max(Number.MIN_VALUE, RELEVANT_COVERAGE * greatestVisible(coverage, flags));
  const leastSimilar = Math.max(Number.MIN_VALUE, SIMILAR_SCORE * greatestVisible(subject, flags));
  for (const document of hasTyped ? snapshot.postingsOf(idTermOf(text)).documents : [])
    typed[document] = coverage[document] = SCORE_OF_ID;

  const required = groupsOf(criteria, 'required');
  const requiredHeld = countGroupsHeld(snapshot, required);
  const preferredHeld = countGroupsHeld(snapshot, groupsOf(criteria, 'preferred'));
  const excludedHeld = countGroupsHeld(snapshot, groupsOf(criteria, 'excluded'));
  const isIncident = audienceTable((type) => type === 'incident');
  const formula = matchFormula(query);
  const matches = new Float32Array(size);
  for (let document = 0; document < size; document++) {
    if (!flags[document]) continue;
    const subjectScore = about ? subject[document]! : 0;
    const isSimilar = subjectScore >= leastSimilar;
    if (isSimilar) flags[document]! |= SIMILAR;
    if ((hasTyped && coverage[document]! < leastCoverage) || (onlySimilar && !isSimilar)) continue;
    if (requiredHeld[document] !== required.length || excludedHeld[document]) continue;
    flags[document]! |= MATCHES;
    const created = isIncident[columns.audiences[document]!] ? columns.created[document]! : Number.NaN;
    matches[document] = formula(hasTyped ? typed[document]! : 0, subjectScore, preferredHeld[document]!, created);
  }
  return { flags, matches, typedTerms, subjectTerms, formula };
}

/** For marking passages. What was typed is marked before the incident's words. */
export function termWeightsOf({ typedTerms, subjectTerms }: Ranking): Map<string, number> {
  const entries = (terms: WeightedTerm[], scale: number) =>
    terms.flatMap(({ phrases, german, weight }) =>
      [...phrases.flat(), ...(german ? [german] : [])].map((term) => [term, weight * scale] as const),
    );
  return new Map([...entries(subjectTerms, 1), ...entries(typedTerms, 100)]);
}
