import { type Bitset, emptyBitset, hasBit, setBit } from './bitset.ts';
import { withTitleShare } from './match-formula.ts';
import type { Postings } from './postings-algebra.ts';
import type { SegmentView } from './segment-view.ts';
import { postingsFor, type WeightedTerm, type WeightedText } from './term-weights.ts';

function addImpacts(sums: Float32Array, { documents, impacts }: Postings, weight: number): void {
  for (let index = 0; index < documents.length; index++) sums[documents[index]!]! += weight * impacts[index]!;
}

function addWeight(sums: Float32Array, { documents }: Postings, weight: number): void {
  for (let index = 0; index < documents.length; index++) sums[documents[index]!]! += weight;
}

/** For each document: BM25F, and the summed weight of the terms that it holds, however often. */
export function scoreTyped(view: SegmentView, terms: WeightedTerm[]) {
  const [scores, coverage] = [view.roomForScores('typed'), view.roomForScores('coverage')];
  for (const term of terms) {
    const postings = postingsFor(view, term);
    addImpacts(scores, postings, term.weight);
    addWeight(coverage, postings, term.weight);
  }
  return { scores, coverage };
}

/** For each document: BM25F, scaled by how much of its title the subject speaks of. */
export function scoreSubject(view: SegmentView, { terms, mentions }: WeightedText): Float32Array {
  const [scores, mentioned] = [view.roomForScores('subject'), view.roomForScores('mentioned')];
  for (const term of terms) addImpacts(scores, postingsFor(view, term), term.weight);
  for (const term of mentions) addWeight(mentioned, postingsFor(view, term, 'title'), term.weight);
  scaleByTitles(scores, mentioned, view.columns.titleTerms);
  return scores;
}

function scaleByTitles(scores: Float32Array, mentioned: Float32Array, titleTerms: Uint8Array): void {
  for (let document = 0; document < scores.length; document++)
    scores[document] = withTitleShare(scores[document]!, mentioned[document]!, titleTerms[document]!);
}

export function greatestAmong(values: Float32Array, among: Bitset): number {
  let greatest = 0;
  for (let document = 0; document < values.length; document++) {
    if (values[document]! > greatest && hasBit(among, document)) greatest = values[document]!;
  }
  return greatest;
}

export function reaching(values: Float32Array, least: number): Bitset {
  const bits = emptyBitset(values.length);
  for (let document = 0; document < values.length; document++) if (values[document]! >= least) setBit(bits, document);
  return bits;
}
