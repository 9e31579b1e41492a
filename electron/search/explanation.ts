import { attributeKey } from '#shared/attributes.ts';
import { sumOf, uniqueBy } from '#shared/collections.ts';
import type { Criterion, Hit, Passage, Reason } from '#shared/search.ts';
import type { RepositoryHit } from '../repositories/repository.ts';
import { searchableText } from '../repositories/searchable-text.ts';
import { TOKEN, termsOfToken } from '../repositories/terms.ts';

const PASSAGE_CHARS = 200;
const LEAD_CHARS = 40;
const SCANNED_CHARS = 20_000;
const NAMED_WORDS = 6;

interface Occurrence {
  word: string;
  term: string;
  start: number;
  weight: number;
}

function occurrencesIn(text: string, termWeights: Map<string, number>): Occurrence[] {
  const found: Occurrence[] = [];
  for (const match of termWeights.size ? text.matchAll(TOKEN) : []) {
    const terms = termsOfToken(match[0]);
    const held = terms.filter((term) => termWeights.has(term));
    // One common part does not make a long path or class name a match.
    const weight = sumOf(held, (term) => termWeights.get(term) ?? 0) / terms.length;
    if (held[0]) found.push({ word: match[0], term: held[0], start: match.index, weight });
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
    const weight = sumOf(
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

export function explainHit(
  hit: RepositoryHit,
  criteria: Criterion[],
  termWeights: Map<string, number>,
): Pick<Hit, 'why' | 'passage'> {
  const { title, text } = searchableText(hit.document);
  const prose = hit.document.format === 'markdown' ? text.replace(/^#+ |[`*]/gm, '') : text;
  const flat = prose.slice(0, SCANNED_CHARS).replace(/\s+/g, ' ').trim();
  const inText = occurrencesIn(flat, termWeights);
  const strongestFirst = [...occurrencesIn(title, termWeights), ...inText].sort((a, b) => b.weight - a.weight);
  const words = uniqueBy(strongestFirst, ({ term }) => term)
    .slice(0, NAMED_WORDS)
    .map(({ word }) => word);

  const held = new Set(hit.attributes.map(attributeKey));
  const why = criteria
    .filter((criterion) => held.has(attributeKey(criterion)))
    .map(({ name, value }): Reason => ({ kind: 'attribute', name, value }));
  return { why: words.length ? [...why, { kind: 'words', words }] : why, passage: bestPassage(flat, inText) };
}
