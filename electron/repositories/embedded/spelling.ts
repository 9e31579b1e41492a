import type { Database } from '../../store/database.ts';
import { isStopWord, TOKEN, termsOfToken } from '../../vocabulary/terms.ts';
import { searchableText } from '../searchable-text.ts';
import { documentByKey } from './documents.ts';
import type { Snapshot } from './snapshot.ts';
import { weighTerms } from './text-match.ts';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const MOST_CORRECTED = 3;

/** Every word that one slip of the finger could have turned into this one. */
function oneEditAway(word: string): string[] {
  return [...word, ''].flatMap((letter, at) => {
    const [before, after] = [word.slice(0, at), word.slice(at + 1)];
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
  visible: Uint8Array,
  text: string,
): string | undefined {
  const visibleAmong = (documents: Uint32Array) => documents.filter((document) => visible[document]);
  const unknown = weighTerms(snapshot, text, '').flatMap(({ word, postings }) =>
    word && /^\p{L}{4,24}$/u.test(word) && !postings.documents.some((document) => visible[document]) ? [word] : [],
  );

  function correctionOf(word: string): string {
    const candidates = oneEditAway(word.toLowerCase());
    // In order, so that neighbours are found in the block that was just read.
    const terms = [...new Set(candidates.flatMap((candidate) => termsOfToken(candidate).slice(0, 1)))]
      .filter((term) => !isStopWord(term))
      .sort();
    const [best] = terms
      .map((term) => ({ term, holders: visibleAmong(snapshot.postingsOf(term).documents) }))
      .sort((a, b) => b.holders.length - a.holders.length);
    const stored = best?.holders.length ? documentByKey(db, snapshot.columns.keys[best.holders[0]!]!) : undefined;
    if (!best || !stored) return word;
    const written =
      Object.values(searchableText(stored.document))
        .join(' ')
        .toLowerCase()
        .match(/\p{L}+/gu) ?? [];
    const isForm = (form: string) => termsOfToken(form)[0] === best.term;
    return written.find((form) => candidates.includes(form) && isForm(form)) ?? written.find(isForm) ?? word;
  }

  const corrections = new Map(unknown.slice(0, MOST_CORRECTED).map((word) => [word, correctionOf(word)]));
  const corrected = text.replace(TOKEN, (word) => corrections.get(word) ?? word);
  return corrected === text ? undefined : corrected;
}
