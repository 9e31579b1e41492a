import type { Columns } from './columns.ts';
import { bodyFrequency, titleFrequency } from './postings.ts';

const SATURATION = 2;
const TITLE = { weight: 3, lengthPenalty: 0.5, usualLength: 8 };
const BODY = { weight: 0.7, lengthPenalty: 1, usualLength: 100 };
/** Keeps a body of a few words from counting each of them as many. */
const SHORTEST_BODY = 0.25;

/** What one occurrence in a field is worth: for each indexed document, and for any other by its length. */
export interface FieldNorms {
  title: Float32Array;
  body: Float32Array;
  ofTitle(length: number): number;
  ofBody(length: number): number;
}

export function fieldNorms({ titleLengths, bodyLengths, audiences }: Columns): FieldNorms {
  function normsOf(lengths: Uint16Array, { weight, lengthPenalty, usualLength }: typeof TITLE) {
    let [sum, live] = [0, 0];
    for (let document = 0; document < lengths.length; document++) {
      if (!audiences[document]) continue;
      sum += lengths[document]!;
      live++;
    }
    const average = sum / live || usualLength;
    const normOf = (length: number) =>
      weight / Math.max(SHORTEST_BODY, 1 - lengthPenalty + (lengthPenalty * length) / average);
    const all = new Float32Array(lengths.length);
    for (let document = 0; document < lengths.length; document++) all[document] = normOf(lengths[document]!);
    return [all, normOf] as const;
  }
  const [[title, ofTitle], [body, ofBody]] = [normsOf(titleLengths, TITLE), normsOf(bodyLengths, BODY)];
  return { title, body, ofTitle, ofBody };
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
