import { isJsonObject, type JsonObject, scalarText, valueAt } from '../../../intake/json.ts';
import { remember } from '../../../intake/remember.ts';
import { readLevelField } from './field-levels.ts';
import { type FieldKey, type FieldPart, keyBelow, type Meaning, partsNamed, TOP_OF_RECORD } from './field-names.ts';
import { describeRequest, statusLevel } from './http-requests.ts';
import { isProblem, type Level, levelNamed } from './levels.ts';
import type { ParsedLine } from './record.ts';
import { readEventText } from './windows-event-text.ts';

const DEEPEST_FIELD = 4;
const LONGEST_LISTING = 500;
/** A value that is known by its content alone counts for less than any that is known by its name. */
const BY_CONTENT = { name: '', rank: 1_000 };
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d[\d.,]*(?:Z|[+-][\d:]+)?$/;
const TIME = /\d:\d\d|^\d{10}(?:\d{3}){0,3}(?:\.\d+)?$|^\/Date\(\d/;
/** Names under which collectors pass on a line that another program wrote. */
const RELAYED_NAMES = new Set([
  'log',
  'textpayload',
  'raw',
  'line',
  '@message',
  'logentry',
  'logmessage',
  'bodystringvalue',
]);

interface Found {
  text: string;
  name: string;
  rank: number;
}
type FoundParts = Partial<Record<FieldPart, Found>>;

/** The part's value, or undefined if the text cannot be one. */
function checkValue({ part, name }: Meaning, text: string, record: JsonObject): string | undefined {
  if (part === 'level') return readLevelField(text, name, record);
  if (part === 'time') return TIME.test(text) ? text.trim().replace(/^\/Date\((\d+).*/, '$1') : undefined;
  if (part === 'status') return /^[1-5]\d\d$/.test(text) ? text : undefined;
  if (part === 'requestId')
    return /^[\w/:=.|-]+$/.test(text) && !/^0+$/.test(text) ? text.replace(/^projects\/.*\//, '') : undefined;
  if (part === 'error') return text === 'false' || text === 'true' ? undefined : text;
  if (part === 'message') return name === 'line' && /^\d+$/.test(text) ? undefined : text;
  return text === '-' ? undefined : text;
}

/** journald writes a message that holds control characters as an array of its bytes. */
function readText(value: unknown, name: string): string | undefined {
  return name === 'MESSAGE' && Array.isArray(value) ? Buffer.from(value).toString() : scalarText(value);
}

function findParts(object: JsonObject, parent: FieldKey, record: JsonObject, found: FoundParts): FoundParts {
  for (const name in object) {
    const value = object[name];
    const key = keyBelow(parent, name);
    if (isJsonObject(value)) {
      if (key.mayHoldFields && key.segments.length < DEEPEST_FIELD) findParts(value, key, record, found);
      continue;
    }
    for (const meaning of key.meanings) {
      if (meaning.rank >= (found[meaning.part]?.rank ?? Number.POSITIVE_INFINITY)) continue;
      const written = readText(value, name);
      const text = written && checkValue(meaning, written, record);
      if (text) found[meaning.part] = { text, name: meaning.name, rank: meaning.rank };
    }
    if (key.meanings.length > 0 || typeof value !== 'string' || parent !== TOP_OF_RECORD) continue;
    if (!found.time && ISO_TIME.test(value)) found.time = { ...BY_CONTENT, text: value };
    const level = found.level ? undefined : levelNamed(value);
    if (level && value === value.toUpperCase()) found.level = { ...BY_CONTENT, text: level };
  }
  return found;
}

function listScalars(object: JsonObject, depth = 1): [name: string, text: string][] {
  return Object.entries(object).flatMap(([name, value]): [string, string][] => {
    if (isJsonObject(value)) return depth < DEEPEST_FIELD ? listScalars(value, depth + 1) : [];
    const text = scalarText(value);
    return text ? [[name, text]] : [];
  });
}

/** A message under a known name at any depth, or else the longest sentence, or else all that the record holds. */
function findMessage(fields: JsonObject): string {
  const scalars = listScalars(fields);
  const named = scalars.find(([name]) => partsNamed(name).includes('message'));
  const unknown = scalars.filter(([name]) => partsNamed(name).length === 0);
  const [sentence] = unknown.filter(([, text]) => /\p{L} \p{L}/u.test(text)).sort((a, b) => b[1].length - a[1].length);
  const listing = unknown.map(([name, text]) => `${name}=${text}`).join(' ');
  return (named ?? sentence)?.[1] ?? listing.slice(0, LONGEST_LISTING);
}

/** A template's fixed text, then a hole and its name, then text again, and so on. */
const splitTemplate = remember((template) => template.split(/(\{[@$]?(\w+)(?:[,:][^{}]*)?\})/));

/** A template made of holes alone says nothing of what happened. */
const hasWords = remember((template) => /\p{L}{3}/u.test(template.replace(/\{[^{}]*\}|\[.*\]/g, '')));

function renderTemplate(template: string, fields: JsonObject): string {
  const pieces = splitTemplate(template);
  let text = pieces[0] ?? '';
  for (let at = 1; at < pieces.length; at += 3) {
    const name = pieces[at + 1] ?? '';
    const value = fields[name] ?? valueAt(fields.Properties, name);
    text += scalarText(value) ?? (isJsonObject(value) || Array.isArray(value) ? JSON.stringify(value) : pieces[at]);
    text += pieces[at + 2];
  }
  return text;
}

function readTime({ time, date }: FoundParts): string | undefined {
  if (time && date && /^\d\d?:/.test(time.text)) return `${date.text} ${time.text}`;
  const isDateBetter = date && TIME.test(date.text) && (!time || time.rank === BY_CONTENT.rank);
  return isDateBetter ? date.text : time?.text;
}

/** A failed request is a problem, at whatever level it was logged. */
function applyRequest(header: ParsedLine, found: FoundParts): void {
  const [lineMethod, linePath] = found.requestLine?.text.split(' ') ?? [];
  const path = found.path?.text ?? linePath;
  const status = found.status?.text;
  // A bare `status` can be anything.
  if (!status || (!path && found.status?.name === 'status')) return;
  if (header.message && (isProblem(header.level) || !isProblem(statusLevel(Number(status))))) return;
  const reason = found.error?.text ?? found.reason?.text;
  header.stack ??= header.message || undefined;
  describeRequest(header, { status, path, method: found.method?.text ?? lineMethod, reason });
}

/** Finds time, level, message and the rest among a record's fields. Undefined for data that is no log record. */
export function readFields(fields: JsonObject): ParsedLine | undefined {
  const found = findParts(fields, TOP_OF_RECORD, fields, {});
  const holes = found.template?.text;
  const text = (found.message?.text ?? (holes && renderTemplate(holes, fields)))?.replace(/\r?\n$/, '');
  const stack = found.stack?.text;
  const error = found.error?.text;
  const addsError = error && !text?.includes(error) && !stack?.includes(error);
  // A bare `id` beside a `source` can be anything.
  const source = found.eventId && found.eventId.name !== 'id' ? found.source?.text : undefined;
  const header: ParsedLine = {
    message: addsError ? [text?.replace(/\.$/, ''), error].filter(Boolean).join(': ') : (text ?? ''),
    time: readTime(found),
    // Serilog's compact format leaves out the level of an informational event.
    level: (found.level?.text as Level | undefined) ?? ('@t' in fields ? 'info' : undefined),
    host: found.host?.text,
    process: found.process?.text ?? source,
    component: found.component?.text,
    requestId: found.requestId?.text,
    stack,
    template: holes && hasWords(holes) ? holes : undefined,
    endsAtMargin: true,
    relays: 'MESSAGE' in fields || RELAYED_NAMES.has(found.message?.name ?? ''),
  };
  if (found.status) applyRequest(header, found);
  if (!header.message && !stack && header.time && header.level) header.message = findMessage(fields);
  if (header.time ? !header.message && !header.level : !header.message || !header.level) return undefined;
  const isWindowsEvent = source || found.process?.name === 'providername';
  return isWindowsEvent ? readEventText(header, found.eventId?.text) : header;
}
