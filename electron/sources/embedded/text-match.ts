import { SCORE_OF_ID, withTitleShare } from '../ranking/match-formula.ts';
import type { WeightedTerm, WeightedText } from '../ranking/term-weights.ts';
import { type Bitset, emptyBitset, hasBit, setBit } from './bitset.ts';
import type { Postings } from './postings-algebra.ts';
import type { SegmentView } from './segment-view.ts';
import { postingsFor } from './term-statistics.ts';

/** How far one segment's documents answer a text. Valid until the next search. */
export interface TextMatch {
  /** The greatest relevance of a visible document. */
  greatest: number;
  /** The documents whose relevance is at least this. */
  reaching(least: number): Bitset;
  /** By document, for ranking. A search that only counts never asks. */
  scores(): Float32Array;
}

type WeightedPostings = Postings & { weight: number };

const weightedPostings = (view: SegmentView, terms: WeightedTerm[], field?: 'title'): WeightedPostings[] =>
  terms.map((term) => ({ ...postingsFor(view, term, field), weight: term.weight }));

const roomFor = (view: SegmentView, purpose: string, lists: Postings[]) =>
  view.roomForScores(
    purpose,
    lists.map(({ documents }) => documents),
  );

function addImpacts(sums: Float32Array, { documents, impacts, weight }: WeightedPostings): void {
  for (let index = 0; index < documents.length; index++) sums[documents[index]!]! += weight * impacts[index]!;
}

function addWeight(sums: Float32Array, { documents, weight }: WeightedPostings): void {
  for (let index = 0; index < documents.length; index++) sums[documents[index]!]! += weight;
}

function greatestIn(values: Float32Array, documents: Uint32Array, visible: Bitset): number {
  let greatest = 0;
  for (let index = 0; index < documents.length; index++) {
    const document = documents[index]!;
    if (values[document]! > greatest && hasBit(visible, document)) greatest = values[document]!;
  }
  return greatest;
}

function markReaching(bits: Bitset, values: Float32Array, documents: Uint32Array, least: number): void {
  for (let index = 0; index < documents.length; index++)
    if (values[documents[index]!]! >= least) setBit(bits, documents[index]!);
}

/** Relevance is the summed weight of the terms that a document holds, however often. The score is BM25F. */
export function matchTyped(view: SegmentView, terms: WeightedTerm[], idTerm: string, visible: Bitset): TextMatch {
  const byId = { ...view.postingsOf(idTerm), weight: SCORE_OF_ID };
  const byWords = weightedPostings(view, terms);
  const lists = [...byWords, byId];
  const coverage = roomFor(view, 'coverage', lists);
  for (const postings of lists) addWeight(coverage, postings);
  return {
    greatest: Math.max(...lists.map(({ documents }) => greatestIn(coverage, documents, visible))),
    reaching(least) {
      const bits = emptyBitset(view.size);
      for (const { documents } of lists) markReaching(bits, coverage, documents, least);
      return bits;
    },
    scores() {
      const scores = roomFor(view, 'typed', lists);
      for (const postings of byWords) addImpacts(scores, postings);
      addWeight(scores, byId);
      return scores;
    },
  };
}

/** Relevance and score are the same: BM25F, scaled by how much of a document's title the subject speaks of. */
export function matchSubject(view: SegmentView, { terms, mentions }: WeightedText, visible: Bitset): TextMatch {
  const lists = weightedPostings(view, terms);
  const inTitles = weightedPostings(view, mentions, 'title');
  const scores = roomFor(view, 'subject', lists);
  const mentioned = roomFor(view, 'mentioned', inTitles);
  for (const postings of lists) addImpacts(scores, postings);
  for (const postings of inTitles) addWeight(mentioned, postings);
  return {
    greatest: scaleByTitles(scores, mentioned, view.columns.titleTerms, visible),
    reaching: (least) => allReaching(scores, least),
    scores: () => scores,
  };
}

/** A long text touches most documents, so one pass over all of them is the faster. Returns the greatest visible score. */
function scaleByTitles(scores: Float32Array, mentioned: Float32Array, titleTerms: Uint8Array, visible: Bitset): number {
  let greatest = 0;
  for (let document = 0; document < scores.length; document++) {
    scores[document] = withTitleShare(scores[document]!, mentioned[document]!, titleTerms[document]!);
    if (scores[document]! > greatest && hasBit(visible, document)) greatest = scores[document]!;
  }
  return greatest;
}

function allReaching(values: Float32Array, least: number): Bitset {
  const bits = emptyBitset(values.length);
  for (let document = 0; document < values.length; document++) if (values[document]! >= least) setBit(bits, document);
  return bits;
}
