import { sumBy } from '#shared/collections.ts';
import type { QueryTerm } from '../../vocabulary/query-plan.ts';
import { titleTermOf } from '../../vocabulary/terms.ts';
import { TITLE_IMPACT } from '../ranking/bm25f.ts';
import type { TermStatistics } from '../ranking/term-weights.ts';
import type { Visibility } from '../repository.ts';
import { countBoth, hasBit, membersOf } from './bitset.ts';
import { bothOf, eitherOf, NO_POSTINGS, type Postings } from './postings-algebra.ts';
import type { SegmentView } from './segment-view.ts';
import type { Snapshot } from './snapshot.ts';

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

export function gatherStatistics(snapshot: Snapshot, visibility?: Visibility): TermStatistics {
  const { views, liveCount } = snapshot;
  if (visibility?.confinedTo === undefined)
    return {
      documents: liveCount,
      holders: (term, field) => sumBy(views, (view) => holderCount(view, term, field)),
    };
  const visible = snapshot.visible(visibility);
  return {
    documents: sumBy(visible.values(), (bits) => countBoth(bits, bits)),
    holders: (term, field) =>
      sumBy(visible, ([view, bits]) =>
        sumBy(postingsFor(view, term, field).documents, (document) => hasBit(bits, document)),
      ),
  };
}
