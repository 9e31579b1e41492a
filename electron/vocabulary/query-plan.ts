import type { AttributeValue } from '#shared/attributes.ts';
import { getOrCreate } from '#shared/collections.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Catalogue } from './catalogue.ts';
import { germanTermOf, isStopWord, TOKEN, termsOfToken } from './terms.ts';

const MOST_TERMS = 1_500;
/** A part such as `route` says less than the whole `NoRouteToHostException`. */
const PART_WEIGHT = 0.5;

/** One thing that a text asks for. */
export interface QueryTerm {
  /** A document has it when it has all the terms of one of these, or the attribute value. */
  phrases: string[][];
  attribute?: AttributeValue;
  /** Counts as the same term in German documents. */
  german?: string;
  /** As written, for sources that do their own stemming. Absent for a part of a word. */
  word?: string;
  /** All that a concept goes by, as written. */
  names?: string[];
  inTitle: number;
  inBody: number;
}

export function planQuery(catalogue: Catalogue, title: string, body: string): QueryTerm[] {
  const planned = new Map<unknown, QueryTerm>();
  for (const [field, text] of [
    ['inTitle', title],
    ['inBody', body],
  ] as const) {
    const tokens = text.slice(0, LIMITS.indexedChars).match(TOKEN) ?? [];
    const termsByToken = tokens.map(termsOfToken);
    for (const { concept, start, end } of catalogue.conceptsIn(termsByToken.map(([whole = '']) => whole))) {
      const { phrases, names, attribute } = concept;
      getOrCreate(planned, concept, () => ({
        phrases,
        names,
        attribute,
        word: tokens.slice(start, end).join(' '),
        inTitle: 0,
        inBody: 0,
      }))[field]++;
      termsByToken.fill([], start, end);
    }
    termsByToken.forEach((terms, position) => {
      const word = tokens[position] ?? '';
      const partWeight = PART_WEIGHT / Math.sqrt(Math.max(1, (terms.length - 1) / 2));
      terms.forEach((term, index) => {
        const create = () => ({
          phrases: [[term]],
          inTitle: 0,
          inBody: 0,
          ...(index === 0 && { word, german: germanTermOf(word) }),
        });
        getOrCreate(planned, term, create)[field] += index === 0 ? 1 : partWeight;
      });
    });
  }
  const telling = [...planned].filter(([key]) => typeof key !== 'string' || !isStopWord(key));
  return (telling.length ? telling : [...planned]).slice(0, MOST_TERMS).map(([, term]) => term);
}
