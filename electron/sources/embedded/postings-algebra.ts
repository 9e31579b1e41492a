/** The live documents that hold a term, in order, and how strongly each does. */
export interface Postings {
  documents: Uint32Array;
  impacts: Float32Array;
}

export const NO_POSTINGS: Postings = { documents: new Uint32Array(), impacts: new Float32Array() };

/** Walks two lists side by side. A document that one of them lacks has the impact 0 there, and is dropped if it ends up with 0. */
function combine(a: Postings, b: Postings, impactOf: (inA: number, inB: number) => number): Postings {
  const documents = new Uint32Array(a.documents.length + b.documents.length);
  const impacts = new Float32Array(a.documents.length + b.documents.length);
  let i = 0;
  let j = 0;
  let count = 0;
  while (i < a.documents.length || j < b.documents.length) {
    const document = Math.min(a.documents[i] ?? Number.POSITIVE_INFINITY, b.documents[j] ?? Number.POSITIVE_INFINITY);
    impacts[count] = impactOf(
      a.documents[i] === document ? a.impacts[i++]! : 0,
      b.documents[j] === document ? b.impacts[j++]! : 0,
    );
    if (impacts[count]! > 0) documents[count++] = document;
  }
  return { documents: documents.subarray(0, count), impacts: impacts.subarray(0, count) };
}

/** Whether `large` holds each document of `small`, at least as strongly. */
function covers(large: Postings, small: Postings): boolean {
  let low = 0;
  return small.documents.every((document, index) => {
    for (let high = large.documents.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (large.documents[middle]! < document) low = middle + 1;
      else high = middle;
    }
    return large.documents[low] === document && large.impacts[low]! >= small.impacts[index]!;
  });
}

export function eitherOf(a: Postings, b: Postings): Postings {
  const [small, large] = a.documents.length < b.documents.length ? [a, b] : [b, a];
  // Mostly, the other form of a word adds nothing.
  return covers(large, small) ? large : combine(a, b, Math.max);
}

export const bothOf = (a: Postings, b: Postings): Postings => combine(a, b, Math.min);
