import type { NamedPlace } from './named-place.ts';
import { matchAt, type Range } from './spans.ts';
import { isIdentifier } from './unquoted-values.ts';
import { isCode, isOpaque, isPath, isProse, isRandom, isSecretValue, readArgument, readQuoted } from './values.ts';

/** What may stand between a name and its value. */
const LINKS = {
  /** `password for kim:` and `password has been reset to`. */
  sentence:
    /["'`]?(?: (?:is generated )?(?:for|of|für) (?:\S{1,80} ){0,3}?\S{1,80}?(?::| is| ist| to| lautet)|(?: (?:is|was|ist|lautet|has|been|now|set|reset|changed|to|as|still))+:?| \([\w ]{1,30}\):)[ \t]+/y,
  /** The type of a value in a router's configuration or the registry. */
  type: /[ \t]{1,80}(?:[05-9]|ENC|encrypted|cipher|plain|ascii-text|REG_(?:EXPAND_)?SZ)[ \t]+/y,
  cell: /["'`]?(?:[ \t]{0,80}[|│][ \t]{0,80}|[,;])/y,
  space: /["'`]?[ \t]{1,80}/y,
};
const LINK_KINDS = ['sentence', 'type', 'cell', 'space'] as const;
const DIRECTIVE_OPENING =
  /(?:^\s*(?:(?:ARG|option|env|\w+_(?:param|header)) )?|\b(?:ENV|set|SET|setx|setenv|SetEnv|config)(?: --?\w+)? )\$?$/;
const SAMPLE_CHARS = 300;

/** The word after a name, with what tells whether it is the name's value. */
interface Candidate {
  link: (typeof LINK_KINDS)[number];
  word: string;
  isQuoted: boolean;
  /** Nothing but a comment follows it on its line. */
  isLast: boolean;
  /** The name opens its line, as in a configuration file. */
  isDirective: boolean;
}

/** Not a word of a sentence, a path, code, an option, an address or the next name. */
const couldBeValue = (word: string): boolean =>
  !isProse(word) && !isPath(word) && !isCode(word) && !/^[-=<({[]|=[^=]|:$|^\S+@\S+\.[a-z]+$|:\/\//.test(word);

function isPassword({ name, before }: NamedPlace, { link, word, isQuoted, isLast, isDirective }: Candidate): boolean {
  if (isQuoted) return link !== 'cell' && !/^[\s,:)]/.test(word);
  if (!couldBeValue(word)) return false;
  if (isOpaque(word) || isRandom(word) || link === 'type') return true;
  // `password is too short` and `password was rotated` say something about it.
  if (link === 'sentence')
    return isLast && word.length >= 6 && !/(?:ed|ing|ly|ble|ive|ary|ory|en|ect|ent|ty|ure)\W*$/.test(word);
  if (link === 'cell')
    return isLast && /^[|│ ]*$/.test(before) && (before !== '' || isIdentifier(name) || name === 'passwd');
  const isSettingName = isIdentifier(name) || /^(?:password|PASSWORD|[a-z]+(?:pass|pw|auth|community))$/.test(name);
  return isLast && ((isDirective && isSettingName) || /\b(?:login|user|username) \S+ $/.test(before));
}

function isToken({ name, grade }: NamedPlace, { link, word, isQuoted, isLast, isDirective }: Candidate): boolean {
  if (name === 'PASS' || !(isQuoted || couldBeValue(word))) return false;
  if (isDirective && isLast && (isIdentifier(name) || (grade === 'header' && isQuoted))) return !/^\d+$/.test(word);
  if (grade !== 'token' && !(isDirective && isLast)) return false;
  // Names of secrets, as in `secret "db-creds-2" not found`, have no capitals.
  const isMixed = /[A-Z]/.test(word) && /[a-z]/.test(word) && word.length >= 8 && !/\s/.test(word);
  return (
    (isMixed && isOpaque(word)) ||
    (isQuoted && /^[\w+/]{8,}={1,2}$/.test(word)) ||
    (isRandom(word) && (link === 'sentence' || /^[\da-f]+$|^[A-Z\d-]+$/.test(word)))
  );
}

/** A space or a few words are the separator: `requirepass x`, `WITH PASSWORD 'x'`, `the password is x`. */
export function readSpacedValue(place: NamedPlace): Range | undefined {
  const { text, grade, before, end } = place;
  const link = LINK_KINDS.find((kind) => matchAt(LINKS[kind], text, end));
  if (!link || before.endsWith('/')) return undefined;
  const start = end + (matchAt(LINKS[link], text, end)?.[0].length ?? 0);
  const sample = text.slice(start, start + SAMPLE_CHARS);
  const first = readArgument(sample, 0);
  if (!first) return undefined;
  const candidate = {
    link,
    word: sample.slice(first.start, first.end),
    isQuoted: readQuoted(sample, 0) !== undefined,
    isLast: /^["']?[;,]?[ \t|│]*(?:#.*)?(?:\r?\n|$)/.test(sample.slice(first.end)),
    isDirective: (link === 'space' || link === 'type') && DIRECTIVE_OPENING.test(before),
  };
  const isSecret = (grade === 'password' ? isPassword : isToken)(place, candidate);
  return isSecret && isSecretValue(grade, candidate.word) ? readArgument(text, start) : undefined;
}
