import { detached } from '../../../intake/text-file.ts';
import { isProblem, levelNamed } from './levels.ts';
import type { Layout, RecordHeader } from './record.ts';
import { CLOCK_DIGITS, TIMESTAMP } from './timestamps.ts';

const LEADING_TIME = new RegExp(String.raw`\[?(?:${TIMESTAMP})\]?`, 'uy');
const LATER_TIME = new RegExp(String.raw`(?<![\w.=/"'-])\[?(${TIMESTAMP})\]?`, 'u');
const LONGEST_LEAD = 80;
const MOST_KNOWN_FIELDS = 10_000;
const MOST_HEADER_FIELDS = 9;

// One field: the separators before it, then a bracket (which may hold another) or a word, then what closes it.
const FIELD =
  /[\s|:,;-]*(?:\[((?:[^[\]]|\[[^[\]]*\]){0,300})\]|([^\s|:,;[\]]+))(:\d+(?= +-))?( +-+ |::|\s*:(?:\s|$)| *\|)?/y;
const GAP = /(?:\s+|[|:,;]+|-+(?=\s|$))*/y;
const DOUBLE_COLON_FIELDS = /(?<=::)(?:[\w.]+::)+/y;
const DOTTED_NAME = /^[A-Za-z_][\w$]*(?:\.[A-Za-z_][\w$]*)+$/;
const CAMEL_NAME = /^[A-Z][A-Za-z\d]*[a-z\d_][A-Z][\w$]*$/;
const CLASS_AT_LINE = /(?:^|:)([A-Z][\w$]*)@\d+$/;
const THROWABLE = /(?:Exception|Error)$/;
const FILE_NAME = /\.(?:ya?ml|json|xml|conf|cfg|ini|properties|txt|csv|log|pem|exe|dll|sh|zip|jar)$/;
const SENTENCE_GOES_ON = / [\p{Ll}\d'"]/uy;

function isLogger(word: string, isClosed: boolean): boolean {
  if (THROWABLE.test(word) || FILE_NAME.test(word)) return false;
  if (DOTTED_NAME.test(word)) return isClosed || /\.[A-Z]|\..*\./.test(word);
  return isClosed && CAMEL_NAME.test(word);
}

/** In `Error while saving` and `System is down`, the word that could be a level belongs to the message. */
function opensSentence(word: string, line: string, end: number): boolean {
  if (word === word.toUpperCase()) return false;
  if (word === word.toLowerCase() && !isProblem(levelNamed(word))) return false;
  SENTENCE_GOES_ON.lastIndex = end;
  return SENTENCE_GOES_ON.test(line);
}

/** Reads level and component from the fields at `from`, in whatever order they come, and finds the message. Returns what closed a complete header. */
function readFields(line: string, from: number, header: RecordHeader): string | undefined {
  let ending: string | undefined;
  let messageStart = from;
  let unclaimedWords = 0;
  let brackets = 0;
  let namedBeforeLevel: string | undefined;
  FIELD.lastIndex = from;
  for (let count = 0; count < MOST_HEADER_FIELDS; count++) {
    const field = FIELD.exec(line);
    if (!field) break;
    const [, bracket, word = '', , closer] = field;
    const text = bracket === undefined ? word : bracket.trim();
    // Below prose, only a level in capitals or brackets is one: `Got an error` has none.
    const mayBeLevel = !header.level && (unclaimedWords === 0 || bracket !== undefined || text === text.toUpperCase());
    const level = mayBeLevel ? levelNamed(text) : undefined;
    if (level && bracket === undefined && !closer && opensSentence(word, line, FIELD.lastIndex)) {
      if (isProblem(level)) header.level = level;
      break;
    }
    if (level) {
      header.level = level;
      header.component ??= namedBeforeLevel;
    } else if (bracket !== undefined) {
      if (unclaimedWords > 0 && header.level) break;
      if (header.level && header.component && (brackets > 0 || line[FIELD.lastIndex] === '[')) break;
      header.component ??= CLASS_AT_LINE.exec(text)?.[1] ?? (isLogger(text, false) ? text : undefined);
      brackets++;
      if (unclaimedWords > 0) continue;
    } else if (/^\d+$/.test(word)) {
      continue;
    } else if (
      !header.component &&
      (isLogger(word, closer !== undefined) || (header.level && isNamedField(word, closer)))
    ) {
      if (unclaimedWords > 0 && !header.level) {
        namedBeforeLevel = word;
        continue;
      }
      header.component = word;
    } else {
      if (header.level || ++unclaimedWords > 4) break;
      if (closer) namedBeforeLevel = word;
      continue;
    }
    messageStart = FIELD.lastIndex;
    unclaimedWords = 0;
    if (header.level && header.component && (closer || level)) {
      ending = closer;
      break;
    }
  }
  readMessage(line, from, messageStart, header);
  return ending;
}

function readMessage(line: string, from: number, messageStart: number, header: RecordHeader): void {
  const start = skipGap(line, messageStart);
  header.message = line.slice(start);
  if (header.level === 'error' || header.level === 'warning') header.fields = line.slice(from, start);
}

/** The place after the separators that stand between a header and its message. */
function skipGap(line: string, from: number): number {
  const next = line.charAt(from);
  // Nearly always a word follows at once, which needs no pattern.
  if (next >= 'A' && next <= 'z' && line.charAt(from - 1) === ' ') return from;
  DOUBLE_COLON_FIELDS.lastIndex = from;
  GAP.lastIndex = DOUBLE_COLON_FIELDS.test(line) ? DOUBLE_COLON_FIELDS.lastIndex : from;
  GAP.test(line);
  return GAP.lastIndex;
}

const isNamedField = (word: string, closer = ''): boolean =>
  /-|::|\|/.test(closer) && /^[\w.$]+$/.test(word) && !THROWABLE.test(word);

/** Most records repeat the fields of an earlier one, and looking those up is several times faster than reading them. */
const knownFields = new Map<string, Pick<RecordHeader, 'level' | 'component'>>();
let usualEnding = ': ';

/** A time, then fields in any order: log4j, logback, Python's logging, Spring Boot and most home-made layouts. */
export const timeFirstLayout: Layout = (line) => {
  LEADING_TIME.lastIndex = 0;
  // `exec` would make an array for each line.
  if (!LEADING_TIME.test(line)) return undefined;
  const from = LEADING_TIME.lastIndex;
  const time = line.slice(line.startsWith('[') ? 1 : 0, line.charAt(from - 1) === ']' ? from - 1 : from);
  const end = line.indexOf(usualEnding, from + 1) + usualEnding.length;
  const fields = line.slice(from, end);
  const known = knownFields.get(fields);
  const header: RecordHeader = {
    message: '',
    time,
    level: known?.level,
    component: known?.component,
    process: undefined,
    fields: undefined,
  };
  if (known) {
    readMessage(line, from, end, header);
    return header;
  }
  const ending = readFields(line, from, header);
  if (ending === usualEnding && FIELD.lastIndex === end) {
    if (knownFields.size >= MOST_KNOWN_FIELDS) knownFields.clear();
    knownFields.set(detached(fields), { level: header.level, component: detached(header.component ?? '') });
  }
  usualEnding = ending ?? usualEnding;
  return header;
};

/** Fields such as thread and level, then the time. One of them must be a level, or it is prose with a date in it. */
export const timeLaterLayout: Layout = (line) => {
  const start = line.slice(0, LONGEST_LEAD + 40);
  const time = /^\S/.test(start) && CLOCK_DIGITS.test(start) ? LATER_TIME.exec(start) : null;
  if (!time || time.index > LONGEST_LEAD) return undefined;
  const lead = line.slice(0, time.index).match(/[^\s|:,[\]]+/g) ?? [];
  if (lead.length > 5) return undefined;
  const level = levelNamed(lead.find((word) => word === word.toUpperCase() && levelNamed(word)));
  const header: RecordHeader = { message: '', time: time[1], level };
  readFields(line, time.index + time[0].length, header);
  return header.level ? header : undefined;
};

const LEVEL_FIRST =
  /^(?:\[ ?([A-Za-z]{3,9}) {0,3}\]|([A-Z]{3,13})(?=[\s:])|(warning|error|warn|fail|crit|info|dbug):)(?::([\w.]+):)?/;
const COUNTER_FIRST =
  /^\d+ (?:\S+ ){0,3}(?:SEVERE|FATAL|ERROR|WARN(?:ING)?|INFO|DEBUG|TRACE)\b|^\d+ (?:\[.*?\]|[A-Z]\d+) /;

/** No time at all: `ERROR:root:…`, `[WARNING] …`, or log4j's milliseconds since start. */
export const untimedLayout: Layout = (line) => {
  const [lead, bracketed, capital, lower, component] = LEVEL_FIRST.exec(line) ?? [];
  const level = levelNamed(bracketed ?? capital ?? lower);
  if (!level && !COUNTER_FIRST.test(line)) return undefined;
  const header: RecordHeader = { message: '', level, component };
  readFields(line, level && lead ? lead.length : 0, header);
  return header.level ? header : { ...header, level: 'info' };
};
