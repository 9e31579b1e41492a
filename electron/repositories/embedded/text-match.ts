import { entryOf } from '#shared/collections.ts';
import { LIMITS } from '#shared/limits.ts';
import { isStopWord, TOKEN, termsOfToken } from '../terms.ts';
import { inverseFrequency, typicalImpact } from './bm25f.ts';
import type { Snapshot } from './snapshot.ts';

/** A long text is searched by its most telling terms. */
const MOST_TERMS = 120;
const MOST_TERMS_LOOKED_UP = 1_500;
/** A part such as `route` says less than the whole `NoRouteToHostException`. */
const PART_WEIGHT = 0.5;

export interface TextMatch {
  /** BM25F, for each document. */
  scores: Float32Array;
  /** The summed weight of the terms that each document holds, however often. */
  coverage: Float32Array;
  /** What a document that said just the same would score. */
  idealScore: number;
  termWeights: Map<string, number>;
}

function countTerms(title: string, body: string): [term: string, counts: { title: number; body: number }][] {
  const counts = new Map<string, { title: number; body: number }>();
  for (const [field, text] of [
    ['title', title],
    ['body', body],
  ] as const) {
    for (const token of text.slice(0, LIMITS.indexedChars).match(TOKEN) ?? []) {
      const terms = termsOfToken(token);
      const partWeight = PART_WEIGHT / Math.sqrt(Math.max(1, (terms.length - 1) / 2));
      terms.forEach((term, index) => {
        entryOf(counts, term, () => ({ title: 0, body: 0 }))[field] += index === 0 ? 1 : partWeight;
      });
    }
  }
  const telling = [...counts].filter(([term]) => !isStopWord(term));
  return (telling.length ? telling : [...counts]).slice(0, MOST_TERMS_LOOKED_UP);
}

export function matchText(snapshot: Snapshot, title: string, body: string): TextMatch {
  const terms = countTerms(title, body)
    .map(([term, counts]) => {
      const postings = snapshot.postingsOf(term);
      const emphasis = typicalImpact(counts.title, counts.body);
      return {
        term,
        postings,
        emphasis,
        weight: emphasis * inverseFrequency(postings.documents.length, snapshot.liveCount),
      };
    })
    .sort((a, b) => b.weight - a.weight);

  const [scores, coverage] = [new Float32Array(snapshot.size), new Float32Array(snapshot.size)];
  const held = terms.filter(({ postings }) => postings.documents.length).slice(0, MOST_TERMS);
  for (const { postings, weight } of held) {
    const { documents, impacts } = postings;
    for (let index = 0; index < documents.length; index++) {
      const document = documents[index]!;
      scores[document]! += weight * impacts[index]!;
      coverage[document]! += weight;
    }
  }
  const idealScore = terms.slice(0, MOST_TERMS).reduce((sum, { weight, emphasis }) => sum + weight * emphasis, 0);
  return { scores, coverage, idealScore, termWeights: new Map(held.map(({ term, weight }) => [term, weight])) };
}
