import { LRUCache } from 'lru-cache';
import { attributeNameKey } from '#shared/attributes.ts';
import { sumBy, uniqueBy } from '#shared/collections.ts';
import type { Criterion, Hit, Passage, Reason } from '#shared/search.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import { meets } from '../sources/criteria.ts';
import type { FoundDocument } from '../sources/repository.ts';
import { searchableText } from '../sources/searchable-text.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { mayBeGerman } from '../vocabulary/german.ts';
import { germanTermOf, signsOfTerms, TOKEN, termsOfToken } from '../vocabulary/terms.ts';

const PASSAGE_CHARS = 200;
const LEAD_CHARS = 40;
const SCANNED_CHARS = 20_000;
const NAMED_WORDS = 6;

/** A query's terms, made ready to be looked for in many texts. */
export interface Marker {
  weights: Map<string, number>;
  signs: RegExp;
}

export const makeMarker = (weights: Map<string, number>): Marker => ({
  weights,
  signs: signsOfTerms([...weights.keys()]),
});

interface Occurrence {
  word: string;
  term: string;
  start: number;
  weight: number;
}

/** The words that hold one of the terms. */
function occurrencesIn(text: string, { weights, signs }: Marker): Occurrence[] {
  const found: Occurrence[] = [];
  if (weights.size === 0) return found;
  const isGerman = mayBeGerman(text);
  function examine(start: number, end: number): void {
    for (const match of text.slice(start, end).matchAll(TOKEN)) {
      const terms = isGerman ? [...termsOfToken(match[0]), germanTermOf(match[0]) ?? ''] : termsOfToken(match[0]);
      const held = terms.filter((term) => weights.has(term));
      // One common part does not make a long path or class name a match.
      const weight = sumBy(held, (term) => weights.get(term) ?? 0) / terms.length;
      if (held[0]) found.push({ word: match[0], term: held[0], start: start + match.index, weight });
    }
  }
  if (isGerman) examine(0, text.length);
  for (let sign = isGerman ? null : signs.exec(text); sign; sign = signs.exec(text)) {
    signs.lastIndex = text.indexOf(' ', sign.index) + 1 || text.length;
    examine(text.lastIndexOf(' ', sign.index) + 1, signs.lastIndex);
  }
  return found;
}

/** The stretch of text that holds the most weight of different terms. */
function bestPassage(text: string, occurrences: Occurrence[]): Passage {
  const within = (from: number, all = occurrences) =>
    all.filter(({ start }) => start >= from && start < from + PASSAGE_CHARS);
  let best = { start: 0, weight: 0 };
  occurrences.forEach(({ start }, index) => {
    const from = start > LEAD_CHARS ? Math.min(start, text.indexOf(' ', start - LEAD_CHARS) + 1 || start) : 0;
    const near = within(from, occurrences.slice(index, index + 30));
    const weight = sumBy(
      uniqueBy(near, ({ term }) => term),
      (occurrence) => occurrence.weight,
    );
    if (weight > best.weight) best = { start: from, weight };
  });
  const lead = best.start > 0 ? '…' : '';
  const shown = lead + text.slice(best.start, best.start + PASSAGE_CHARS);
  const marks = within(best.start).map(({ start, word }): [number, number] => {
    const from = start - best.start + lead.length;
    return [from, Math.min(shown.length, from + word.length)];
  });
  return { text: shown, marks };
}

/** The criteria that the document meets, and its own values of attributes for which the search has only others. */
function attributeReasons(
  catalogue: Catalogue,
  { document, attributes }: FoundDocument,
  criteria: Criterion[],
): Reason[] {
  const wanted = criteria.filter(({ mode }) => mode !== 'excluded');
  const met = wanted.filter((criterion) => meets(catalogue, criterion, document, attributes()));
  const unmet = new Set(wanted.map(({ name }) => attributeNameKey(name)));
  for (const { name } of met) unmet.delete(attributeNameKey(name));
  const differing = uniqueBy(
    attributes().filter(({ name }) => unmet.has(attributeNameKey(name))),
    ({ name }) => name,
  );
  return [
    ...met.map(({ name, value }): Reason => ({ kind: 'attribute', name, value })),
    ...differing.map(({ name, value }): Reason => ({ kind: 'differs', name, value })),
  ];
}

/** A heading gets a colon, so that it does not run into its paragraph. */
const withoutMarks = (markdown: string): string =>
  markdown.replace(/^#+ (.*\p{L})$/gmu, '$1:').replace(/^#+ |[`*]/gm, '');

/** While someone types, the same hits are explained again and again, and redacting is the dearest part of that. */
const redactedTexts = new LRUCache<string, string>({
  maxSize: 4_000_000,
  sizeCalculation: (_redacted, text) => text.length + 100,
  memoMethod: redactSecrets,
});

export function explainHit(
  catalogue: Catalogue,
  hit: FoundDocument,
  criteria: Criterion[],
  marker: Marker,
): Pick<Hit, 'why' | 'passage'> {
  const { title, text } = searchableText(hit.document, (shown) => redactedTexts.memo(shown));
  const prose = hit.document.format === 'markdown' ? withoutMarks(text) : text;
  const flat = prose
    .slice(0, SCANNED_CHARS)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
  const inText = occurrencesIn(flat, marker);
  const strongestFirst = [...occurrencesIn(title, marker), ...inText].sort((a, b) => b.weight - a.weight);
  const words = uniqueBy(strongestFirst, ({ term }) => term)
    .slice(0, NAMED_WORDS)
    .map(({ word }) => word);

  const why = attributeReasons(catalogue, hit, criteria);
  return { why: words.length ? [...why, { kind: 'words', words }] : why, passage: bestPassage(flat, inText) };
}
