/** Marks German stems in the index. Alone, it marks a German document. */
export const GERMAN_MARK = '~';

const SIGNS =
  /[äöüß]|\b(?:der|das|und|nicht|ist|eine?|wird|werden|kann|keine?|beim?|nach|vom|zum|zur)\b|(?:ungen|ung|keit|heit)\b(?<=\w{7})/i;

/** Errs towards yes: German stems in an English document do no harm. */
export const mayBeGerman = (text: string): boolean => SIGNS.test(text.slice(0, 600));

const ENDING = /(?<=.{4})(?:e[mr]|[ents])$/;

/** A light stemmer for a folded word: it takes off the endings of case, number and tense, and nothing else. */
export function germanStem(word: string): string {
  let stem = word.replace(/(?<=[^aeiouq])([aou])e/g, '$1').replace(/^ge(?=.{4,}(?:t|en)$)/, '');
  while (ENDING.test(stem)) stem = stem.replace(ENDING, '');
  return GERMAN_MARK + stem;
}
