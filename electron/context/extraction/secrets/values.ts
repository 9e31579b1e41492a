import type { SecretKind } from '#shared/redaction.ts';
import type { NameGrade } from './names.ts';
import { findLineEnd, matchAt, type Range } from './spans.ts';

/** Masks, switches and references to a secret that is kept elsewhere. */
const PLACEHOLDER =
  /^(?:\W?(?:redacted|hidden|masked|filtered|secure|removed|omitted|protected|sensitive|none|null|nil|empty|unset|not set|undefined|true|false|yes|no|on|off|required|optional|enabled|disabled|string|include|same-origin)\W?|[*•#.?-]*|x{3,}|\$\{[\w.-]+\}|\$\{?\{.*\}\}|\{\{.*\}\}|\$\(.*\)|\$(?:env:)?[A-Z][A-Z_]+|\$[a-z]+(?:_[a-z\d]+)+|\$\d|%[A-Z_]+%|%[sv]|<[a-zA-Z _*-]+>|<set to the key .*|\d+ bytes)$/i;
const VARIABLE_CASE = /^\$(?!env:)(?=.*[a-z])(?=.*[A-Z])\w+$/;

/** Words with which a message goes on after naming a secret. */
const PROSE =
  /^(?:a|an|the|is|are|was|were|has|have|had|must|should|can|cannot|can't|could|does|did|will|may|not|no|for|of|to|in|on|at|by|or|and|if|it|its|this|that|you|your|please|too|from|with|when|expired?|expires|invalid|incorrect|wrong|missing|empty|blank|bad|unknown|unable|failed|failure|fails|error|denied|rejected|refused|revoked|required|mismatch|changed?|reset|updated?|accepted|ok|success|successful|permission|access|connection|authentication|unauthorized|forbidden|timeout|timed|context|unexpected|expected|illegal|malformed|secrets?|password|command|file|user|value|field|length|minimum|policy|open|read|get|post|dial|sorry|sudo|ist|nicht|falsch|abgelaufen|ungültig|muss|wurde)[.,:;!]?$/i;
const PATH = /^(?:(?:~|\.{1,2})?(?:\/[\w.@ -]+)+\/?|[A-Za-z]:\\.*|\/)$/;
const CODE =
  /^(?:[a-z_$][\w$]*\.)*[a-z_$][a-z_$]*[([]|^(?:this|self|process|os|env|config|settings|params|args|options|req|request|var)\./i;

/** Logs are correlated by these. */
export const IDENTIFIER = /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|0x[\da-f]{1,16})$/i;

export const isPlaceholder = (value: string): boolean =>
  value.length < 300 && PLACEHOLDER.test(value) && !VARIABLE_CASE.test(value);
export const isProse = (word: string): boolean => PROSE.test(word);
export const isPath = (value: string): boolean =>
  value.length < 300 && PATH.test(value) && (/^\/(?:tmp|home|var|etc|usr|opt|run)\//.test(value) || !isRandom(value));
export const isCode = (word: string): boolean => CODE.test(word) && !/\d/.test(word);

/** Unlike a word, a number, a version or a name such as `db-creds`. */
export const isOpaque = (value: string): boolean =>
  value.length >= 6 &&
  /\p{L}/u.test(value) &&
  !isPath(value) &&
  (/\p{L}\d|\d\p{L}|[\p{L}\d][!#$%^&*+@~]|[A-Z].{0,30}[_-]\d/u.test(value) || isRandom(value));

/** Made by a machine: digits, small letters and capitals take turns more often than in any name. */
export function isRandom(value: string): boolean {
  const sample = value.slice(0, 200);
  if (sample.length < 16 || /\s/.test(sample)) return false;
  const runs = sample.match(/\d+|[A-Z]?[a-z]+|[A-Z]+/g) ?? [];
  const inWords = runs.filter((run) => /^[A-Z]?[a-z]{3,}$/.test(run) && /[g-z]/.test(run) && /[aeiouy]/.test(run));
  return runs.length >= sample.length / 4 && inWords.join('').length < sample.length * 0.4;
}

/** Whether a value that plainly belongs to a name is a secret. */
export function isSecretValue(grade: NameGrade, value: string): boolean {
  const sample = value.slice(0, 300).trim();
  if (isPlaceholder(sample)) return false;
  if (grade === 'hint') return isRandom(sample) && !isPath(sample) && !IDENTIFIER.test(sample);
  if (grade === 'key')
    return sample.length >= 8 && !/[\s(]|\.[a-z]{2,4}$/.test(sample) && (isOpaque(sample) || sample.endsWith('='));
  return grade !== 'token' || !(isPath(sample) || /^(?:\d{1,3}|0x[\da-f]{1,16}|[^\p{L}\d]{1,3})$/u.test(sample));
}

export const KIND_BY_GRADE: Record<NameGrade, SecretKind> = {
  password: 'password',
  header: 'sign-in',
  token: 'token',
  key: 'token',
  hint: 'token',
};

const OPENING_QUOTE = /(?:[bruNE@$](?=["']))?("""|'''|""(?=\w)|\\{0,7}["']|[`“„‘«])/y;
const CLOSING_QUOTES: Record<string, string> = { '“': '”', '„': '“', '‘': '’', '«': '»' };
const LONGEST_QUOTE = 20_000;

/** What stands between the quotes that open at `position`. A quote that is never closed takes the rest of its line. */
export function readQuoted(text: string, position: number): Range | undefined {
  const [opening, quote] = matchAt(OPENING_QUOTE, text, position) ?? [];
  if (!opening || !quote) return undefined;
  const closing = CLOSING_QUOTES[quote] ?? quote;
  const start = position + opening.length;
  const isMultiline = quote === '"""' || quote === "'''";
  for (let end = start; end < text.length; end++) {
    if (text.startsWith(closing, end)) {
      // SQL, YAML and CSV write a quote within quotes twice.
      if (closing.length > 1 || text[end + 1] !== closing) return { start, end };
      end++;
    } else if (text[end] === '\\') end += quote.startsWith('\\') && text[end + 1] === '\\' ? 2 * quote.length - 2 : 1;
    else if (text[end] === '\n' && !isMultiline) return { start, end: findWrappedEnd(text, end, closing) };
    else if (isMultiline && end - start > LONGEST_QUOTE) return { start, end: findLineEnd(text, end) };
  }
  return { start, end: text.length };
}

/** A quoted value may go on over a few lines, the last of which ends with its only quote. */
function findWrappedEnd(text: string, lineEnd: number, closing: string): number {
  const [wrapped] =
    /^(?:\n[^\n"':=]*={0,2}){1,40}(?=["'][,;]?\r?(?:\n|$))/.exec(text.slice(lineEnd, lineEnd + 4_000)) ?? [];
  return wrapped && text.startsWith(closing, lineEnd + wrapped.length) ? lineEnd + wrapped.length : lineEnd;
}

const SHELL_WORD = /(?:\\[^"'\n]|[^\s"'`\\]+|["'](?=[\w!#$%&*@]))+/y;

/** One argument of a command: quoted, or up to the next space. */
export function readArgument(text: string, position: number): Range | undefined {
  const quoted = readQuoted(text, position);
  if (quoted) return quoted;
  const word = matchAt(SHELL_WORD, text, position)?.[0];
  return word ? trimPunctuation(text, { start: position, end: position + word.length }) : undefined;
}

const OPENING_BRACKETS: Record<string, string> = { ')': '(', ']': '[', '}': '{', '>': '<' };

/** Leaves the separators and closing brackets that belong to the text around a value. */
export function trimPunctuation(text: string, { start, end }: Range): Range {
  const head = text.slice(start, Math.min(end, start + 300));
  let trimmed = end;
  for (; trimmed > start; trimmed--) {
    const last = text.charAt(trimmed - 1);
    const opening = OPENING_BRACKETS[last];
    if (opening ? head.includes(opening) : !/[\s,;]/.test(last)) break;
  }
  return { start, end: trimmed };
}
