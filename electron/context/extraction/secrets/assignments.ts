import type { NamedPlace } from './named-place.ts';
import { findLineEnd, findRanges, matchAt, type Range, shift } from './spans.ts';
import { hasOwnLine, readUnquoted } from './unquoted-values.ts';
import { isOpaque, isPath, isSecretValue, readQuoted } from './values.ts';

/** The name's closing quote or bracket, a declared type or a leader of dots, the sign, and a YAML tag or anchor. */
const SEPARATOR =
  /(?:\\{0,7}["']{1,2}|[`*]{1,2})?[\])]?(?:: ?(?:str|String|string)(?= =))?[ \t\u00A0.]{0,80}(=>|:=|\?=|(?:->|<-)(?= )|=(?!=)|::(?= \S)|:(?!:)|：)(?:\*\*(?= ))?[ \t\u00A0]{0,200}(?:!![a-z]+ |!vault |&[a-z_-]+ (?=\S))?/y;
const BLOCK_OPENING = /(?:[|>][+\d-]{0,2}[ \t]*(?:#.{0,200})?)?\r?\n/y;
const NO_SCALAR = /^\S{1,200}(?: \S+)?:(?:\s|$)|^[#{[]|^at /;
const LONE_WORD = /\s{0,4}([^\s=:]{6,100})\r?(?:\n|$)/dy;
const HERE_DOCUMENT = /<<[-~]?["']?(\w{1,40})["']?\r?\n([\s\S]+?)(?:\r?\n[ \t]*\1\b|$)/dy;
const LIST = /\[(?:\s*(?:"[^"\n]{0,2000}"|'[^'\n]{0,2000}'),?){1,100}\s*\]/y;
const JSON_NUMBER = /-?\d[\d.]*(?=\s*[,}\]]|\s*$)/my;
/** `{ value: "x" }`, `Secret("x")` and PHP's `string(1) "x"`, but not a call that looks a secret up by its name. */
const WRAPPER =
  /(?:\{\s*["']?value["']?\s*[:=]\s*|\s{0,40}string\(\d+\) |<<|(?:new )?[\w.]{1,40}\((?<!(?:get|env|fetch|Property|Variable|input|getpass|print|println)\())(?=\\?["'])/iy;

/** The lines below a YAML key that are indented further. Without `|` or `>`, only if they are no mapping. */
function readIndented(text: string, position: number, indent: number, isScalar: boolean): Range[] {
  const lines: Range[] = [];
  for (let start = position; start < text.length; ) {
    const end = findLineEnd(text, start);
    const line = text.slice(start, end);
    const [lead = ''] = /^\s*(?:- )?/.exec(line) ?? [];
    const content = line.slice(lead.length);
    if (content && (lead.length <= indent || (!isScalar && NO_SCALAR.test(content)))) break;
    if (content) lines.push({ start: start + lead.length, end });
    start = end + (text[end] === '\r' ? 2 : 1);
  }
  return lines;
}

function readBelow(place: NamedPlace, start: number): Range[] | undefined {
  const { text, name, grade, before } = place;
  const opening = matchAt(BLOCK_OPENING, text, start)?.[0];
  if (!opening) return undefined;
  // A plain list of `secrets` names them, as in a Compose file.
  if (/secrets$/i.test(name) && !opening.trim()) return [];
  const lines = hasOwnLine(place)
    ? readIndented(text, start + opening.length, before.length, /^[|>]/.test(opening))
    : [];
  if (lines.length) return lines;
  // In a mail, the password often has the next line to itself.
  const [from, to] = matchAt(LONE_WORD, text, start)?.indices?.[1] ?? [];
  return from && to && grade === 'password' && isOpaque(text.slice(from, to)) ? [{ start: from, end: to }] : [];
}

function readHereDocument({ text, grade }: NamedPlace, position: number): Range[] | undefined {
  if (grade === 'key' || grade === 'hint') return undefined;
  const [start, end] = matchAt(HERE_DOCUMENT, text, position)?.indices?.[2] ?? [];
  return start && end ? [{ start, end }] : undefined;
}

function readList(text: string, start: number): Range[] | undefined {
  const list = matchAt(LIST, text, start)?.[0];
  return list ? findRanges(list, /"([^"]*)"|'([^']*)'/dg).map((item) => shift(item, start)) : undefined;
}

function readString({ text, name, grade, before, end }: NamedPlace, start: number): Range[] | undefined {
  const quoted = readQuoted(text, start + (matchAt(WRAPPER, text, start)?.[0].length ?? 0));
  if (!quoted) return undefined;
  const value = text.slice(quoted.start, Math.min(quoted.end, quoted.start + 300));
  // In `"Password: " + x` and `{"prompt": "password:", …}` the quote closes the text that holds the name.
  const isClosing = /^(?:\s*[,+)}\]]\s|\s*[,}]"?$|\s*$)/.test(value) && !/["'\\]/.test(text.charAt(end));
  const isComplaint = /\b(?:unexpected|invalid|unknown|illegal|expected|bad|find|get|missing) $/i.test(before);
  const isMessage = grade === 'token' && isComplaint && !isOpaque(value);
  const isDirectory = /^pwd$/i.test(name) && isPath(value);
  return isClosing || isMessage || isDirectory ? [] : [quoted];
}

function readJsonNumber({ text, end }: NamedPlace, start: number): Range[] | undefined {
  const number = /["\\]/.test(text.charAt(end)) && matchAt(JSON_NUMBER, text, start)?.[0];
  return number ? [{ start, end: start + number.length }] : undefined;
}

/** `password= user=kim` has no password, `/etc/passwd: …` is a file, and `libsecret:amd64` a package. */
function isNoAssignment({ text, name, before }: NamedPlace, separator: string, start: number): boolean {
  const following = text.slice(start, start + 50);
  if (/^=\s+$/.test(separator)) return /^[\w.-]+=[^=\s]/.test(following);
  if (separator === ':' && /^(?:amd64|arm64|i386)\b/.test(following)) return true;
  return separator.startsWith(':') && /[\w.]\/$/.test(before) && !name.startsWith('_');
}

/** The value after `name =` or `name:`, in as many parts as it has lines or items. Undefined where no such sign follows. */
export function readAssignedValue(place: NamedPlace): Range[] | undefined {
  const { text, grade, end } = place;
  const [separator, sign] = matchAt(SEPARATOR, text, end) ?? [];
  if (!separator || !sign) return undefined;
  const start = end + separator.length;
  if (isNoAssignment(place, separator, start)) return [];
  const parts =
    readString(place, start) ??
    readBelow(place, start) ??
    readHereDocument(place, start) ??
    readList(text, start) ??
    readJsonNumber(place, start);
  if (parts) return parts.some((part) => isSecretValue(grade, text.slice(part.start, part.end))) ? parts : [];
  const value = readUnquoted(place, start, sign);
  return value ? [value] : [];
}
