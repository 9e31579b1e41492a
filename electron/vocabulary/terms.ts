import { stemmer } from 'stemmer';
import { type AttributeValue, attributeKey } from '#shared/attributes.ts';
import { memoized } from '#shared/collections.ts';
import { detached } from '../intake/text-file.ts';
import { germanStem } from './german.ts';

/** A word, or words joined as in `java.net.URL`, `SAL01:005` or `/var/log`. */
export const TOKEN = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:[.:/\\$#@-][\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*){0,30}/gu;

const MOST_KNOWN_TOKENS = 200_000;
const MOST_KNOWN_WORDS = 50_000;
const LONGEST_TERM = 120;
/** The patterns that split a token take quadratic time, and the rest of so long a one is data, not words. */
const LONGEST_SPLIT = 1_000;
const UNSPACED_SCRIPT = /([\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}ー]+)/u;
const NESTED_WHOLE = /\d+(?:\.\d+)+|[A-Za-z]\w*[:-]\d{3,}\b|(?:[a-z]\w*\.){2,}[A-Z]\w*/g;
const WORD_PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+/gu;

function fold(word: string): string {
  const lower = word.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replaceAll('ß', 'ss');
}

function stem(word: string): string {
  const folded = fold(word);
  return /^[a-z]{4,}$/.test(folded) ? stemmer(folded) : folded;
}

/** Long tokens, such as the frames of a stack trace, are made of the same few words. */
const stemPart = memoized(MOST_KNOWN_WORDS, stem);

function partsOfWord(word: string): string[] {
  if (/^0x[\da-f]+$/i.test(word)) return [word.slice(2)];
  const parts = word.match(WORD_PART) ?? [];
  // A hash or a generated id has no parts that anyone would search for.
  const isGenerated = parts.filter((part) => /\d/.test(part)).length > 2;
  return parts.length < 2 || isGenerated ? [] : parts.filter((part) => part.length > 1 || /\d/.test(part));
}

/** Scripts without spaces are found by each character and each pair of neighbours. */
function termsOfUnspaced(token: string): string[] {
  return token.split(UNSPACED_SCRIPT).flatMap((run, index) => {
    if (index % 2 === 0) return (run.match(TOKEN) ?? []).flatMap(splitToken);
    const characters = [...run.normalize('NFKC')];
    return [...characters.slice(1).map((character, before) => characters[before] + character), ...characters];
  });
}

/** The token whole, then its parts: `NoRouteToHost` is also found by `route`, and `2.9.2` by `2.9`. */
function splitToken(token: string): string[] {
  if (/^[A-Za-z][a-z]*$/.test(token)) return token.length > LONGEST_TERM ? [] : [stem(token)];
  if (UNSPACED_SCRIPT.test(token)) return termsOfUnspaced(token);
  if (token.length > LONGEST_SPLIT) return splitToken(token.slice(0, LONGEST_SPLIT));
  const terms = [stem(token)];
  const words = token.split(/[.:/\\$#@-]/);
  if (words.length > 1) {
    for (const whole of token.match(NESTED_WHOLE) ?? []) terms.push(fold(whole), ...(/^\d+\.\d+/.exec(whole) ?? []));
  }
  for (const word of words) terms.push(stemPart(word), ...partsOfWord(word).map(stemPart));
  return [...new Set(terms)].filter((term) => term.length <= LONGEST_TERM);
}

const knownTokens = new Map<string, string[]>();

/** Most tokens recur, and splitting and stemming one costs far more than looking it up. */
export function termsOfToken(token: string): string[] {
  const known = knownTokens.get(token);
  if (known) return known;
  if (knownTokens.size >= MOST_KNOWN_TOKENS) knownTokens.clear();
  const own = detached(token);
  const terms = splitToken(own);
  knownTokens.set(own, terms);
  return terms;
}

/**
 * Finds every word that can hold one of the terms, and few others, far faster than splitting a text does. A stem
 * differs from the start of its word by its last letter at most, and folding changes only letters outside ASCII.
 */
export function signsOfTerms(terms: string[]): RegExp {
  const starts = terms.flatMap((term) => /^\w{1,4}/.exec(term.slice(0, -1) || term) ?? []);
  return new RegExp([...new Set(starts), '[^ -~]'].join('|'), 'gi');
}

export const wholeTerms = (text: string): string[] =>
  (text.match(TOKEN) ?? []).map((token) => termsOfToken(token)[0] ?? '');

export function germanTermOf(token: string): string | undefined {
  const folded = fold(token);
  return /^[a-z]{4,40}$/.test(folded) ? germanStem(folded) : undefined;
}

/** An id is a term of its own kind, found only whole: `OPS-12`, `#12`, or the address of the ticket. */
export const idTermOf = (id: string): string =>
  `#${fold(id.trim().replace(/^https?:.*[/=]|^#/, ''))
    .replace(/\s+/g, ' ')
    .slice(0, LONGEST_TERM)}`;

/** Lists the documents that have the term in their title. It sorts right after the term itself. */
export const titleTermOf = (term: string): string => `${term}\t`;

/** Lists the documents that have an attribute value. No word starts with a quote. */
export const valueTermOf = (attribute: AttributeValue): string => JSON.stringify(attributeKey(attribute));

const STOP_WORDS = new Set(
  `a an and are as at be been but by can could did do does for from had has have he how i if in into is it its me my of on or
  our she should so than that the their them then there these they this to us was we were what when where which who why will
  with would you your der das und ist ein eine wird den dem mit von zu im auf fur`
    .split(/\s+/)
    .map(stem),
);

export const isStopWord = (term: string): boolean => STOP_WORDS.has(term);
