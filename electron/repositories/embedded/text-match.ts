import { sumOf } from '#shared/collections.ts';
import { GERMAN_MARK } from '../../vocabulary/german.ts';
import { planQuery, type QueryTerm } from '../../vocabulary/query-plan.ts';
import { inverseFrequency, typicalImpact } from './bm25f.ts';
import { bothOf, eitherOf, NO_POSTINGS, type Postings } from './postings-algebra.ts';
import type { Snapshot } from './snapshot.ts';

/** A long text is searched by its most telling terms. */
const MOST_TERMS = 120;
/** Having the attribute value counts as much as naming it in the title. */
export const ATTRIBUTE_IMPACT = typicalImpact(1, 0);

export interface WeightedTerm extends QueryTerm {
  postings: Postings;
  /** Scaled so that a document which said just what the query says would score 1. */
  weight: number;
}

export function postingsFor(snapshot: Snapshot, { phrases, attribute, german }: QueryTerm): Postings {
  const documents = attribute ? snapshot.holdersOf(attribute) : undefined;
  return [
    ...phrases.map((phrase) => phrase.map((term) => snapshot.postingsOf(term)).reduce(bothOf)),
    documents ? { documents, impacts: new Float32Array(documents.length).fill(ATTRIBUTE_IMPACT) } : NO_POSTINGS,
    german && snapshot.postingsOf(GERMAN_MARK).documents.length ? snapshot.postingsOf(german) : NO_POSTINGS,
  ].reduce(eitherOf);
}

/** The heaviest first. */
export function weighTerms(snapshot: Snapshot, title: string, body: string): WeightedTerm[] {
  const terms = planQuery(snapshot.catalogue, title, body)
    .map((term) => {
      const postings = postingsFor(snapshot, term);
      const emphasis = typicalImpact(term.inTitle, term.inBody);
      return {
        term,
        postings,
        emphasis,
        weight: emphasis * inverseFrequency(postings.documents.length, snapshot.liveCount),
      };
    })
    .sort((a, b) => b.weight - a.weight);
  const isHeld = ({ postings }: { postings: Postings }) => postings.documents.length > 0;
  const ideal = sumOf(terms.slice(0, MOST_TERMS), ({ weight, emphasis }) => weight * emphasis);
  // Terms that no stored document has are kept too, for the documents of live sources.
  return [...terms.filter(isHeld).slice(0, MOST_TERMS), ...terms.filter((term) => !isHeld(term)).slice(0, MOST_TERMS)]
    .sort((a, b) => b.weight - a.weight)
    .map(({ term, postings, weight }) => ({ ...term, postings, weight: weight / ideal }));
}

/** BM25F, for each document. */
export function scoreTerms(terms: WeightedTerm[], size: number): Float32Array {
  const scores = new Float32Array(size);
  for (const {
    postings: { documents, impacts },
    weight,
  } of terms) {
    for (let index = 0; index < documents.length; index++) scores[documents[index]!]! += weight * impacts[index]!;
  }
  return scores;
}

/** The summed weight of the terms that each document holds, however often. */
export function coverTerms(terms: WeightedTerm[], size: number): Float32Array {
  const coverage = new Float32Array(size);
  for (const {
    postings: { documents },
    weight,
  } of terms) {
    for (let index = 0; index < documents.length; index++) coverage[documents[index]!]! += weight;
  }
  return coverage;
}
