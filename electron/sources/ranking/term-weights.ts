import { sumBy } from '#shared/collections.ts';
import type { QueryTerm } from '../../vocabulary/query-plan.ts';
import { inverseFrequency, saturated } from './bm25f.ts';

/** A long text is searched by its most telling terms. More of them cost time and found no more. */
const MOST_TERMS = 32;
const MOST_RARE_TERMS = 120;
const IN_TITLE = 3;
const IN_BODY = 0.7;
/** However long a description is, it weighs as much as this many words, so that a pasted log cannot drown the subject. */
const BODY_WORDS = 50;
/**
 * People put what a ticket is about into its title, and a template's words ("steps", "expected") never. So a term
 * counts by the share of its holders that have it in the title, to this power.
 */
const TOPIC_POWER = 0.2;
const USUAL_TITLE_SHARE = 0.1;

export interface WeightedTerm extends QueryTerm {
  /** Scaled so that a document which said just what the query says would score 1. */
  weight: number;
  /** How many documents have the term. It is set only for the telling terms. */
  holders?: number;
}

export interface WeightedText {
  /** The telling ones, heaviest first. */
  terms: WeightedTerm[];
  /** All of them, each weighted by how far the text counts as saying it, from 0 to 1. */
  mentions: WeightedTerm[];
}

/** A query's words, weighed against one body of documents. */
export interface WeightedQuery {
  typedTerms: WeightedTerm[];
  subject: WeightedText;
}

/** The documents by which words are told to be rare or common. */
export interface TermStatistics {
  documents: number;
  holders(term: QueryTerm, field?: 'title'): number;
}

function weigh(
  statistics: TermStatistics,
  planned: QueryTerm[],
  weighTopic: (term: QueryTerm, holders: number) => number,
) {
  const bodyWords = sumBy(planned, ({ inBody }) => inBody);
  const inBodyWeight = IN_BODY / Math.max(1, bodyWords / BODY_WORDS);
  const terms = planned
    .map((term) => {
      const holders = statistics.holders(term);
      const emphasis = saturated(IN_TITLE * term.inTitle + inBodyWeight * term.inBody);
      const weight = emphasis * inverseFrequency(holders, statistics.documents) * weighTopic(term, holders);
      return { term, holders, emphasis, weight };
    })
    .sort((a, b) => b.weight - a.weight);
  // Ids and hashes take no place from the others. Those that no stored document has may match in a live source.
  const kept = [
    ...terms.filter(({ holders }) => holders > 1).slice(0, MOST_TERMS),
    ...terms.filter(({ holders }) => holders === 1).slice(0, MOST_RARE_TERMS),
    ...terms.filter(({ holders }) => holders === 0).slice(0, MOST_RARE_TERMS),
  ].sort((a, b) => b.weight - a.weight);
  const ideal = sumBy(kept.slice(0, MOST_TERMS), ({ weight, emphasis }) => weight * emphasis);
  return kept.map(({ term, weight, holders }): WeightedTerm => ({ ...term, holders, weight: weight / ideal }));
}

/** Someone chose each of these words, so none is discounted. */
export const weighTyped = (statistics: TermStatistics, planned: QueryTerm[]): WeightedTerm[] =>
  weigh(statistics, planned, () => 1);

export function weighSubject(statistics: TermStatistics, planned: QueryTerm[]): WeightedText {
  function weighTopic(term: QueryTerm, holders: number): number {
    const inTitles = statistics.holders(term, 'title');
    return ((inTitles + 2 * USUAL_TITLE_SHARE) / (holders + 2)) ** TOPIC_POWER;
  }
  return {
    terms: weigh(statistics, planned, weighTopic),
    mentions: planned.map((term) => ({ ...term, weight: saturated(3 * (IN_TITLE * term.inTitle + term.inBody)) })),
  };
}

/** For marking passages. What was typed is marked before the incident's words. */
export function collectTermWeights({ typedTerms, subject }: WeightedQuery): Map<string, number> {
  const entries = (terms: WeightedTerm[], scale: number) =>
    terms.flatMap(({ phrases, german, weight }) =>
      [...phrases.flat(), ...(german ? [german] : [])].map((term) => [term, weight * scale] as const),
    );
  return new Map([...entries(subject.terms, 1), ...entries(typedTerms, 100)]);
}
