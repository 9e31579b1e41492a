import { sumBy } from '#shared/collections.ts';
import type { Database } from '../../store/database.ts';
import { planQuery } from '../../vocabulary/query-plan.ts';
import { isStopWord, TOKEN, termsOfToken } from '../../vocabulary/terms.ts';
import { weighTyped } from '../ranking/term-weights.ts';
import type { Visibility } from '../repository.ts';
import { searchableText } from '../searchable-text.ts';
import { hasBit } from './bitset.ts';
import { documentByKey } from './documents.ts';
import type { Postings } from './postings-algebra.ts';
import type { SegmentView } from './segment-view.ts';
import type { Snapshot } from './snapshot.ts';
import { gatherStatistics, postingsFor } from './term-statistics.ts';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const MOST_CORRECTED = 3;

/** Every word that one slip of the finger could have turned into this one. */
function oneEditAway(word: string): string[] {
  return [...word, ''].flatMap((letter, at) => {
    const before = word.slice(0, at);
    const after = word.slice(at + 1);
    return [
      before + after,
      before + after.charAt(0) + letter + after.slice(1),
      ...LETTERS.flatMap((other) => [before + other + after, before + other + letter + after]),
    ];
  });
}

/** The text with its unknown words replaced by the commonest close ones, as visible documents spell them. */
export function correctSpelling(
  db: Database,
  snapshot: Snapshot,
  visibility: Visibility,
  text: string,
): string | undefined {
  const visible = [...snapshot.visible(visibility)];
  const visibleHolders = (postingsIn: (view: SegmentView) => Postings) =>
    visible
      .map(([view, bits]) => ({ view, documents: postingsIn(view).documents.filter((at) => hasBit(bits, at)) }))
      .filter(({ documents }) => documents.length);
  const unknown = weighTyped(gatherStatistics(snapshot, visibility), planQuery(snapshot.catalogue, text, '')).flatMap(
    ({ word, ...term }) => {
      const isKnown = () =>
        visible.some(([view, bits]) => postingsFor(view, term).documents.some((at) => hasBit(bits, at)));
      return word && /^\p{L}{4,24}$/u.test(word) && !isKnown() ? [word] : [];
    },
  );

  function correctWord(word: string): string {
    const candidates = oneEditAway(word.toLowerCase());
    // In order, so that neighbours are found in the block that was just read.
    const terms = [...new Set(candidates.flatMap((candidate) => termsOfToken(candidate).slice(0, 1)))]
      .filter((term) => !isStopWord(term))
      .sort();
    const [best] = terms
      .map((term) => {
        const holders = visibleHolders((view) => view.postingsOf(term));
        return { term, first: holders[0], count: sumBy(holders, ({ documents }) => documents.length) };
      })
      .sort((a, b) => b.count - a.count);
    const stored = best?.first && documentByKey(db, best.first.view.columns.keys[best.first.documents[0]!]!);
    if (!best || !stored) return word;
    const written =
      Object.values(searchableText(stored.document))
        .join(' ')
        .toLowerCase()
        .match(/\p{L}+/gu) ?? [];
    const isForm = (form: string) => termsOfToken(form)[0] === best.term;
    return written.find((form) => candidates.includes(form) && isForm(form)) ?? written.find(isForm) ?? word;
  }

  const corrections = new Map(unknown.slice(0, MOST_CORRECTED).map((word) => [word, correctWord(word)]));
  const corrected = text.replace(TOKEN, (word) => corrections.get(word) ?? word);
  return corrected === text ? undefined : corrected;
}
