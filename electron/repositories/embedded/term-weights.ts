import { sumOf } from '#shared/collections.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { planQuery, type QueryTerm } from '../../vocabulary/query-plan.ts';
import { titleTermOf } from '../../vocabulary/terms.ts';
import type { Visibility } from '../repository.ts';
import { countBoth, hasBit, membersOf } from './bitset.ts';
import { inverseFrequency, saturated, TITLE_IMPACT } from './bm25f.ts';
import { bothOf, eitherOf, NO_POSTINGS, type Postings } from './postings-algebra.ts';
import type { SegmentView } from './segment-view.ts';
import type { Snapshot } from './snapshot.ts';

/** A long text is searched by its most telling terms. More of them cost time and found no more. */
const MOST_TERMS = 32;
const MOST_RARE_TERMS = 120;
const IN_TITLE = 3;
const IN_BODY = 0.7;
/** However long a description is, it has the say of this many words, so that a pasted log cannot drown the subject. */
const BODY_WORDS = 50;
/**
 * People put what a ticket is about into its title, and a template's words ("steps", "expected") never. So a term
 * counts by the share of its holders that have it in the title, to this power.
 */
const TOPIC_POWER = 0.2;
const USUAL_TITLE_SHARE = 0.1;

export interface WeightedTerm extends QueryTerm {
  /** Scaled so that a document which said just what the query says would score 1. */
  weight: number;
}

export interface WeightedText {
  /** The telling ones, heaviest first. */
  terms: WeightedTerm[];
  /** All of them, each weighted by how far the text counts as saying it, from 0 to 1. */
  mentions: WeightedTerm[];
}

export function postingsFor(view: SegmentView, term: QueryTerm, field?: 'title'): Postings {
  const { phrases, attribute, german } = term;
  const postingsOf = (text: string) => view.postingsOf(field ? titleTermOf(text) : text);
  const documents = attribute && !field ? membersOf(view.holdersOf(attribute)) : undefined;
  return [
    ...phrases.map((phrase) => phrase.map(postingsOf).reduce(bothOf)),
    // Having the attribute value counts as much as naming it in the title.
    documents ? { documents, impacts: new Float32Array(documents.length).fill(TITLE_IMPACT) } : NO_POSTINGS,
    german && view.hasGerman ? postingsOf(german) : NO_POSTINGS,
  ].reduce(eitherOf);
}

/** Of a word with a German form, the commoner form is counted, as a count that is stored needs no decoding. */
function holderCount(view: SegmentView, term: QueryTerm, field?: 'title'): number {
  const [only, ...others] = term.phrases.flat();
  if (!only || others.length || term.attribute) return postingsFor(view, term, field).documents.length;
  const stored = (text: string) => view.holderCount(field ? titleTermOf(text) : text);
  return Math.max(stored(only), term.german && view.hasGerman ? stored(term.german) : 0);
}

/** The documents by which words are told to be rare or common. */
export interface TermStatistics {
  catalogue: Catalogue;
  documents: number;
  holders(term: QueryTerm, field?: 'title'): number;
}

export function statisticsOf(snapshot: Snapshot, visibility?: Visibility): TermStatistics {
  const { catalogue, views, liveCount } = snapshot;
  if (visibility?.confinedTo === undefined)
    return {
      catalogue,
      documents: liveCount,
      holders: (term, field) => sumOf(views, (view) => holderCount(view, term, field)),
    };
  const visible = snapshot.visible(visibility);
  return {
    catalogue,
    documents: sumOf(visible.values(), (bits) => countBoth(bits, bits)),
    holders: (term, field) =>
      sumOf(visible, ([view, bits]) =>
        sumOf(postingsFor(view, term, field).documents, (document) => hasBit(bits, document)),
      ),
  };
}

function weigh(
  statistics: TermStatistics,
  planned: QueryTerm[],
  topicOf: (term: QueryTerm, holders: number) => number,
) {
  const bodyWords = sumOf(planned, ({ inBody }) => inBody);
  const inBodyWeight = IN_BODY / Math.max(1, bodyWords / BODY_WORDS);
  const terms = planned
    .map((term) => {
      const holders = statistics.holders(term);
      const emphasis = saturated(IN_TITLE * term.inTitle + inBodyWeight * term.inBody);
      const weight = emphasis * inverseFrequency(holders, statistics.documents) * topicOf(term, holders);
      return { term, holders, emphasis, weight };
    })
    .sort((a, b) => b.weight - a.weight);
  // Ids and hashes take no place from the others. Those that no stored document has may match in a live source.
  const kept = [
    ...terms.filter(({ holders }) => holders > 1).slice(0, MOST_TERMS),
    ...terms.filter(({ holders }) => holders === 1).slice(0, MOST_RARE_TERMS),
    ...terms.filter(({ holders }) => holders === 0).slice(0, MOST_RARE_TERMS),
  ].sort((a, b) => b.weight - a.weight);
  const ideal = sumOf(kept.slice(0, MOST_TERMS), ({ weight, emphasis }) => weight * emphasis);
  return kept.map(({ term, weight }): WeightedTerm => ({ ...term, weight: weight / ideal }));
}

/** Someone chose each of these words, so none is discounted. */
export const weighTyped = (statistics: TermStatistics, text: string): WeightedTerm[] =>
  weigh(statistics, planQuery(statistics.catalogue, text, ''), () => 1);

export function weighSubject(statistics: TermStatistics, title: string, body: string): WeightedText {
  const planned = planQuery(statistics.catalogue, title, body);
  function topicOf(term: QueryTerm, holders: number): number {
    const inTitles = statistics.holders(term, 'title');
    return ((inTitles + 2 * USUAL_TITLE_SHARE) / (holders + 2)) ** TOPIC_POWER;
  }
  return {
    terms: weigh(statistics, planned, topicOf),
    mentions: planned.map((term) => ({ ...term, weight: saturated(3 * (IN_TITLE * term.inTitle + term.inBody)) })),
  };
}
