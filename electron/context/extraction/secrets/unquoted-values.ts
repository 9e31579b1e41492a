import type { NamedPlace } from './named-place.ts';
import { matchAt, type Range } from './spans.ts';
import { isCode, isOpaque, isPath, isPlaceholder, isProse, isSecretValue, trimPunctuation } from './values.ts';

/** Only these stand before a name that has its line to itself. */
const LINE_OPENING = /^[\s#;>+*-]*(?:(?:export|set|setx|env|arg|declare -x)\s+)?["$]?(?:env:)?$/i;

const NEXT_FIELD = String.raw`[;&,|] ?[A-Za-z][\w. -]{0,40}=|, ?["']?[\w.-]{1,40}["']?:|<\/|<br`;
const CLOSING_QUOTE = String.raw`\\{0,7}["'\x60](?![\w!#$%&*@])|\\[nr]`;
const TOKEN_END = new RegExp(String.raw`[\s\x1b,;&]|<\/|<br|${CLOSING_QUOTE}|$`, 'g');
/** People put any sign into a password, so a comma ends one only where another field follows. */
const PASSWORD_END = new RegExp(String.raw`[\s\x1b]|${NEXT_FIELD}|${CLOSING_QUOTE}|$`, 'g');
const PHRASE_END = new RegExp(
  String.raw`[\r\n]|[;,] |;$|\s[\w.-]{1,40}[=:]|\s[-(|[{&]|\s(?:and|for|from|on|at|to|in|but|because|was|is|failed)\s|${NEXT_FIELD}|${CLOSING_QUOTE}|$`,
  'g',
);
const SETTING_END =
  /(?<!\\\r?)[\r\n]|\s[\w.-]{1,40}=(?![\s=])|[;&,] ?[A-Za-z][\w. -]{0,40}=(?![\s=])|\s#\s|\s&&\s|\s\\\r?\n|$/g;
const HEADER_END = /[\r\n]|(?<!=)\\{0,7}["'](?![\w]|, \w+=")|\\[nr]|, [\w-]{1,40}: |\](?:[ ,}\]]|$)|$/g;

/** A value runs to the end of a string that opens with its name, and to the comma in Java's print of a map. */
const UP_TO_QUOTE = { '"': /[^\r\n"=&;\\]{1,200}(?=")/y, "'": /[^\r\n'=&;]{1,200}(?=')/y };
const UP_TO_COMMA = /[^\r\n=,{}]{1,200}(?=, [\w.-]{1,80}=|\})/y;
/** In a connection string, a value stands in braces or runs to the semicolon. */
const BRACED = /\{(?![\s"'{])(?:[^}\n]|\}\}){1,500}\}(?=[\s;"'<]|$)/y;
const UP_TO_SEMICOLON = /[^;\r\n"=]{1,200}(?=;(?:\s?[\w ]{1,40}=|[\s"'<]|$))/y;
const LAST_FIELD = /[^;\r\n"'=<]{1,200}(?=["']|<\/)/y;
const SCHEME = /^(?:basic|bearer|digest|negotiate|ntlm|token|apikey)$/i;
const SAMPLE_CHARS = 300;

export const hasOwnLine = ({ before }: NamedPlace): boolean => LINE_OPENING.test(before);

/** Written as programs write names, and not as a word of a sentence. */
export const isIdentifier = (name: string): boolean => /[_.-]|[a-z][A-Z]/.test(name);

/** The start of a value, by which it is judged before it is read to its end. */
interface Opening {
  word: string;
  /** What follows the first word on its line. */
  rest: string;
  isAlone: boolean;
}

function readUpTo(end: RegExp, text: string, start: number): Range {
  return trimPunctuation(text, { start, end: matchAt(end, text, start)?.index ?? text.length });
}

function readOpening(text: string, start: number, wordEnd: RegExp): Opening {
  const [line = ''] = text.slice(start, start + SAMPLE_CHARS).split(/[\r\n]/, 1);
  const { end } = readUpTo(wordEnd, line, 0);
  const rest = line.slice(end);
  return { word: line.slice(0, end), rest, isAlone: /^[\s,;]*$/.test(rest) };
}

/** A mask, a template, code, a nested object or the shell's working directory. */
function isNoLiteral({ name }: NamedPlace, { word, rest }: Opening): boolean {
  const line = `${word}${rest}`.trim();
  if (isPlaceholder(word) || isPlaceholder(line) || isCode(word)) return true;
  return /^(?:\$?\{\{|\$\(|[{[]\\*["']|[{[(](?:\s|$))/.test(line) || (/^pwd$/i.test(name) && isPath(word));
}

/** `Invalid password: must have 8 characters`. */
function isMessage(place: NamedPlace, { word, rest, isAlone }: Opening): boolean {
  const isSetting = hasOwnLine(place) && (isAlone || /[_.]|^[a-z]/.test(place.name));
  if (/^\d{1,3}(?:\.\d+)?$/.test(word)) return !(isSetting && isAlone);
  return isProse(word) && (!isSetting || /^\s(?:is|be|not)\b/.test(rest));
}

function isCredential(place: NamedPlace, { word, rest, isAlone }: Opening): boolean {
  if (SCHEME.test(word)) return !isAlone;
  return !isProse(word) && (hasOwnLine(place) || isOpaque(word) || word.includes('=') || /^\s\S*\d/.test(rest));
}

/** Where the text around a `name=value` shows its end. */
function readField({ text, before }: NamedPlace, start: number, { word }: Opening): Range | undefined {
  const mayHaveSpaces = /;\s?$|^$/.test(before) || !isOpaque(word);
  const ends = [
    BRACED,
    ...(mayHaveSpaces ? [UP_TO_SEMICOLON] : []),
    ...(/=[^;]*;\s?$/.test(before) ? [LAST_FIELD] : []),
    ...(before.endsWith('"') ? [UP_TO_QUOTE['"']] : []),
    ...(before.endsWith("'") ? [UP_TO_QUOTE["'"]] : []),
    ...(/(?:\{|=[^=]*, )$/.test(before) ? [UP_TO_COMMA] : []),
  ];
  const field = ends.map((end) => matchAt(end, text, start)).find(Boolean);
  return field ? { start, end: start + field[0].length } : undefined;
}

/** Where a value without quotes ends depends on what its name says, and on whether it is a setting or part of a sentence. */
export function readUnquoted(place: NamedPlace, start: number, sign: string): Range | undefined {
  const { text, name, grade, before } = place;
  const wordEnd = grade === 'password' || grade === 'header' || /secret/i.test(name) ? PASSWORD_END : TOKEN_END;
  const opening = readOpening(text, start, wordEnd);
  if (isNoLiteral(place, opening)) return undefined;
  if (grade === 'header') return isCredential(place, opening) ? readUpTo(HEADER_END, text, start) : undefined;
  if (sign !== '=' && isMessage(place, opening)) return undefined;
  if (!isSecretValue(grade, opening.word)) return undefined;
  if (grade === 'key' || grade === 'hint') return readUpTo(wordEnd, text, start);

  const field = sign === '=' && readField(place, start, opening);
  if (field) return field;
  if (grade === 'password') {
    const goesOnInWords = isOpaque(opening.word) && isProse(opening.rest.trim().split(' ', 1)[0] ?? '');
    if (hasOwnLine(place) && !before.endsWith('"') && !goesOnInWords) return readUpTo(SETTING_END, text, start);
    // One that starts with a plain word may be a phrase.
    return readUpTo(isOpaque(opening.word) ? PASSWORD_END : PHRASE_END, text, start);
  }
  // `PASS: test_login` is the result of a test.
  if (name === 'PASS' && sign === ':') return undefined;
  const isNamedByProgram = sign === '=' || isIdentifier(name);
  if (hasOwnLine(place) && (isNamedByProgram || /^[a-z]/.test(name))) return readUpTo(SETTING_END, text, start);
  const isOption =
    (/(?:\s\/|["'])$/.test(before) || /^x-/i.test(name)) && !/^secrets?$/i.test(name) && opening.word.length >= 8;
  return sign === '=' || isOption || isOpaque(opening.word) ? readUpTo(wordEnd, text, start) : undefined;
}
