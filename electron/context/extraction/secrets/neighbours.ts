import type { NamedPlace } from './named-place.ts';
import { matchAt, type Range, trimRange } from './spans.ts';
import { isOpaque, isProse, readArgument, readQuoted, trimPunctuation } from './values.ts';

/** Each reader looks for the value of a name in one kind of place. Undefined means that the name is not in such a place. */
type Reader = (place: NamedPlace) => Range | undefined;

const ELEMENT_TEXT =
  /\s*(?:<(?:[\w:]{0,20}value|string)\b[^<>]{0,200}>\s*)?(?:<!\[CDATA\[([\s\S]{0,20000}?)\]\]>|([^<]+)<\/)/diy;

function readElementText(text: string, position: number): Range | undefined {
  const [start, end] = matchAt(ELEMENT_TEXT, text, position)?.indices?.slice(1).find(Boolean) ?? [];
  return start && end ? trimRange(text, { start, end }) : undefined;
}

/** `<password type="text">…</password>` and `<password value="…"/>`. */
export const readElement: Reader = ({ text, before, end }) => {
  const tag = /<(?:[\w-]+:)?$/.test(before) && matchAt(/(?:\s[^<>]{0,500})?>/y, text, end)?.[0];
  if (!tag) return undefined;
  const attribute = /\s(?:value|clear-text)\s*=\s*/i.exec(tag);
  if (attribute) return readQuoted(text, end + attribute.index + attribute[0].length);
  return tag.endsWith('/>') ? undefined : readElementText(text, end + tag.length);
};

const LABEL =
  /(?:name|key|\bid|\bn|type|field|param(?:eter)?|property|variable|header|setting|option)\\*["']?\s*(?:=>|[:=>])\s*\\*["']?(?:[\w./:-]*[/:]|(?:\w+ ){1,3})?$/i;
const VALUE_LABEL = String.raw`(?:\b(?:[a-z]{0,12}value|val|v|default|content)\\{0,7}["']?\s{0,9}(?:=>|[:=])[ \t]{0,80})`;
/** Other fields may stand between the two, but not the end of the record or the name of the next. */
const UP_TO_VALUE = new RegExp(
  String.raw`(?:(?!\b(?:name|key)\\?["']?\s?[:=]|\n\s*- )[^{}<>]){0,300}?${VALUE_LABEL}`,
  'iy',
);
const VALUE_BEFORE = new RegExp(`(?:[{<][^{}<>]{0,300}?|- )(${VALUE_LABEL})[^{}<>]*$`, 'di');
const NEXT_ELEMENT =
  /<\/[\w:-]{1,40}>\s*(?:<[\w:-]{0,30}(?:description|type)>[^<]{0,300}<\/[\w:-]+>\s*)*<(?:[\w:-]{0,30}val(?:ue)?|string|data)\b[^<>]{0,200}>/iy;

function readField(text: string, start: number): Range | undefined {
  const quoted = readQuoted(text, start);
  if (quoted) return quoted;
  const block = matchAt(/[|>][+-]?\r?\n( +)(\S.*(?:\r?\n\1.*)*)/dy, text, start)?.indices?.[2];
  if (block) return { start: block[0], end: block[1] };
  const plain = matchAt(/(?:(?!, ?\w+[:=]| ?\}|,\w+=)[^\r\n]){1,5000}/y, text, start)?.[0] ?? '';
  return trimPunctuation(text, { start, end: start + plain.length });
}

/** The name is itself a value, and the secret is its neighbour: `name: DB_PASSWORD` beside `value: …`. */
export const readPairedValue: Reader = ({ text, before, start, end }) => {
  const declared = before.endsWith('variable "') && matchAt(/" \{[^{}]{0,300}?\bdefault\s*=\s*/y, text, end)?.[0];
  if (declared) return readQuoted(text, end + declared.length);
  if (!LABEL.test(before.slice(-60))) return undefined;
  const element = matchAt(NEXT_ELEMENT, text, end)?.[0];
  if (element) return readElementText(text, end + element.length);
  const gap = matchAt(UP_TO_VALUE, text, end)?.[0];
  if (gap) return readField(text, end + gap.length);
  const tag = matchAt(/["'][^<>]{0,200}(?<!\/)>/y, text, end)?.[0];
  if (tag) return readElementText(text, end + tag.length);
  const from = Math.max(0, start - 400);
  const earlier = text.slice(from, start);
  const record = earlier.slice(
    Math.max(0, earlier.lastIndexOf('- '), earlier.lastIndexOf('{'), earlier.lastIndexOf('<')),
  );
  const label = VALUE_BEFORE.exec(record)?.indices?.[1];
  return label && readField(text, start - record.length + label[1]);
};

const NEXT_ARGUMENT =
  /\\{0,7}["']\s{0,9},\s{0,80}(?=\\{0,7}["'])|["']?\r?\n\s{0,80}- |<\/\w{1,20}>\s{0,80}<\w{1,20}>|["']?,? {1,80}(?:\\\r?\n\s{0,80})?/y;

/** `--password x`, in a command line or in a list of arguments. */
export const readOptionValue: Reader = ({ text, name, grade, before, end }) => {
  if (!/^--?[a-z]/i.test(name) && !/\s\/$/.test(before)) return undefined;
  if (/^--?(?:no|ask|prompt)-/.test(name)) return undefined;
  const gap = matchAt(NEXT_ARGUMENT, text, end)?.[0];
  if (!gap) return undefined;
  if (gap.endsWith('>')) return readElementText(text, end + gap.length);
  const value =
    gap.includes('\n') && gap.endsWith('- ') ? readField(text, end + gap.length) : readArgument(text, end + gap.length);
  const word = value ? text.slice(value.start, value.end) : '';
  const isValue =
    !/^(?:--?[a-z]|[(|<>]|(?:option|flag|argument|parameter|requires|instead)$)/i.test(word) &&
    !(isProse(word) && word !== 'secret');
  return isValue && (grade === 'password' || word.length > 2) ? value : undefined;
};

/** `define('DB_PASSWORD', 'x')`, `setPassword("x")` and Erlang's `{password, "x"}`. */
export const readCallArgument: Reader = ({ text, name, before, end }) => {
  if (text[end] === '(')
    return /(?:^|\.)(?:get|read|has|check|find|load)/i.test(name) ? undefined : readQuoted(text, end + 1);
  const gap = matchAt(/(?:\\{0,7}["'](?:>>)?)?\s{0,9},\s{0,80}(?:<<)?/y, text, end)?.[0];
  const value = gap ? readQuoted(text, end + gap.length) : undefined;
  if (!value) return undefined;
  const isCall = /[({]\s*<{0,2}\\*["']$|\{$/.test(before);
  const isList = /^\\*["']\s*,\s*\\*["']/.test(text.slice(value.end, value.end + 20));
  return (isCall && !isList) || isOpaque(text.slice(value.start, value.end)) ? value : undefined;
};
