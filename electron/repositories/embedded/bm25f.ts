import type { Columns } from './columns.ts';
import { bodyFrequency, titleFrequency } from './postings.ts';

const SATURATION = 2;
const TITLE = { weight: 3, lengthPenalty: 0.5 };
const BODY = { weight: 0.7, lengthPenalty: 1 };
/** Keeps a body of a few words from counting each of them as many. */
const SHORTEST_BODY = 0.25;

/** For each document, what one occurrence in each field is worth. */
export function fieldNorms({ titleLengths, bodyLengths, audiences }: Columns): {
  title: Float32Array;
  body: Float32Array;
} {
  function norms(lengths: Uint16Array, { weight, lengthPenalty }: typeof TITLE): Float32Array {
    let [sum, live] = [0, 0];
    for (let document = 0; document < lengths.length; document++) {
      if (!audiences[document]) continue;
      sum += lengths[document]!;
      live++;
    }
    const average = sum / live || 1;
    const all = new Float32Array(lengths.length);
    for (let document = 0; document < lengths.length; document++) {
      all[document] =
        weight / Math.max(SHORTEST_BODY, 1 - lengthPenalty + (lengthPenalty * lengths[document]!) / average);
    }
    return all;
  }
  return { title: norms(titleLengths, TITLE), body: norms(bodyLengths, BODY) };
}

/** 0 to 1. */
export function impactOf(frequency: number, titleNorm: number, bodyNorm: number): number {
  const weighted = titleFrequency(frequency) * titleNorm + bodyFrequency(frequency) * bodyNorm;
  return weighted / (SATURATION + weighted);
}

/** The impact in a document of average length. */
export function typicalImpact(inTitle: number, inBody: number): number {
  const weighted = inTitle * TITLE.weight + inBody * BODY.weight;
  return weighted / (SATURATION + weighted);
}

export const inverseFrequency = (holders: number, documents: number): number =>
  Math.log(1 + (documents - holders + 0.5) / (holders + 0.5));
