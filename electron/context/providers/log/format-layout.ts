import type { LineRule, LogFormat, Part } from '../../../definitions/log-format-schema.ts';
import { describeRequest } from './http-requests.ts';
import { type Level, levelNamed, syslogLevel } from './levels.ts';
import type { LinePattern, PatternEngine } from './line-patterns.ts';
import type { Layout, ParsedLine } from './record.ts';
import { daysLater } from './timestamps.ts';

type Match = NonNullable<ReturnType<LinePattern['match']>>;

/** What the lines of one file have left for those below them. */
interface Carried {
  groups: Map<string, string>;
  hour: number;
  midnights: number;
}

type ReadValue = (match: Match, carried: Carried) => string | undefined;

export interface CompiledRule extends LineRule {
  fits(line: string): boolean;
  parse(line: string, carried: Carried): ParsedLine | undefined;
}

export interface CompiledFormat {
  definition: LogFormat;
  rules: CompiledRule[];
}

/** The groups that the short form, a single `pattern`, gives a meaning. */
const SHORT_FORM_GROUPS = ['message', 'time', 'level', 'host', 'process', 'component', 'requestId'];
const HALF_A_DAY_HOURS = 12;

/** Logs write a dash for a value that they lack. */
function nameIn(value: string | undefined): string | undefined {
  const name = value?.trim();
  return name && name !== '-' ? name : undefined;
}

function compileGroup(name: string, { groupNumbers }: LinePattern, format: LogFormat): ReadValue | undefined {
  const number = groupNumbers.get(name);
  if (format.carry?.includes(name)) return (_, carried) => carried.groups.get(name);
  if (number === undefined || (format.pattern && !SHORT_FORM_GROUPS.includes(name))) return undefined;
  return (match) => match[number] ?? undefined;
}

/** `{a|b}` is the first of the groups that has a value. A template none of whose groups has one gives nothing. */
function compileTemplate(template: string, pattern: LinePattern, format: LogFormat): ReadValue {
  const pieces = template.split(/\{([\w|]+)\}/);
  if (pieces.length === 1) return () => template;
  const parts = pieces.map((piece, index) =>
    index % 2 ? piece.split('|').flatMap((name) => compileGroup(name, pattern, format) ?? []) : piece,
  );
  return (match, carried) => {
    let text = '';
    let isFilled = false;
    for (const part of parts) {
      if (typeof part === 'string') {
        text += part;
        continue;
      }
      let value: string | undefined;
      for (const read of part) value ||= read(match, carried);
      isFilled ||= Boolean(value);
      text += value ?? '';
    }
    return isFilled ? text.trim() : undefined;
  };
}

/** Joins a clock time to a date, which may have been stated once, days ago. */
function joinDate(date: string | undefined, time: string | undefined, carried?: Carried): string | undefined {
  if (!date || !time) return time;
  if (!carried) return `${date} ${time}`;
  const hour = Number.parseInt(time, 10);
  if (hour < carried.hour - HALF_A_DAY_HOURS) carried.midnights++;
  carried.hour = hour;
  return daysLater(`${date} ${time}`, carried.midnights);
}

type Relevel = (level: Level | undefined, message: string) => Level | undefined;

function compileRule(rule: LineRule, format: LogFormat, engine: PatternEngine, relevel: Relevel): CompiledRule {
  const pattern = engine.compileLine(rule.pattern);
  /** Undefined for a part that the rule lacks, which then costs a line nothing. */
  function compilePart(part: Part): ReadValue | undefined {
    const template = rule.set?.[part] ?? (pattern.groupNumbers.has(part) ? undefined : format.set?.[part]);
    return template ? compileTemplate(template, pattern, format) : compileGroup(part, pattern, format);
  }
  const read = {
    message: compilePart('message'),
    time: compilePart('time'),
    date: compilePart('date'),
    level: compilePart('level'),
    priority: compilePart('priority'),
    host: compilePart('host'),
    process: compilePart('process'),
    component: compilePart('component'),
    requestId: compilePart('requestId'),
    stack: compilePart('stack'),
    status: compilePart('status'),
    method: compilePart('method'),
    path: compilePart('path'),
  };
  const levels = new Map(Object.entries(format.levels));
  const escapes = Object.entries(format.unescape ?? {});
  const carriedGroups = [...pattern.groupNumbers].filter(([name]) => format.carry?.includes(name));
  const carriesDate = format.carry?.includes('date');
  const endsAtMargin = format.continuation === 'indented';

  function carryOver(match: Match, carried: Carried): void {
    for (const [name, number] of carriedGroups) {
      const value = match[number];
      if (!value) continue;
      carried.groups.set(name, value);
      if (name === 'date') Object.assign(carried, { hour: 0, midnights: 0 });
    }
  }

  function readLevel(match: Match, carried: Carried): Level | undefined {
    const written = read.level?.(match, carried)?.trim();
    if (written) return levels.get(written) ?? levelNamed(written);
    const priority = read.priority?.(match, carried);
    return priority ? syslogLevel(Number(priority)) : undefined;
  }

  function parse(line: string, carried: Carried): ParsedLine | undefined {
    const match = pattern.match(line);
    if (!match) return undefined;
    const host = nameIn(read.host?.(match, carried));
    // `May 1 09:30:00 ERROR …` is no line of syslog.
    if (host && format.lines && levelNamed(host)) return undefined;
    carryOver(match, carried);
    let message = read.message?.(match, carried) ?? '';
    for (const [written, meant] of escapes) {
      if (message.includes(written)) message = message.replaceAll(written, meant);
    }
    const header: ParsedLine = {
      message,
      time: joinDate(
        read.date?.(match, carried),
        nameIn(read.time?.(match, carried)),
        carriesDate ? carried : undefined,
      ),
      level: relevel(readLevel(match, carried), message),
      host,
      process: nameIn(read.process?.(match, carried)),
      component: nameIn(read.component?.(match, carried)),
      requestId: nameIn(read.requestId?.(match, carried)),
      stack: read.stack?.(match, carried),
      role: rule.role,
      endsAtMargin,
    };
    const status = read.status?.(match, carried);
    if (status) {
      const method = read.method?.(match, carried);
      describeRequest(header, { status, method, path: read.path?.(match, carried), reason: nameIn(message) });
    }
    return header;
  }

  return { ...rule, fits: (line) => pattern.match(line) !== null, parse };
}

export function compileFormat(definition: LogFormat, engine: PatternEngine): CompiledFormat {
  const levelRules = (definition.levelRules ?? []).map((rule) => ({
    ...rule,
    search: engine.compileSearch(rule.match),
  }));
  const relevel: Relevel = (level, message) => {
    for (const rule of levelRules) {
      if ((!rule.from || rule.from === level) && rule.search.test(message)) return rule.level;
    }
    return level;
  };
  const lines = definition.lines ?? [{ pattern: definition.pattern ?? '' }];
  return { definition, rules: lines.map((rule) => compileRule(rule, definition, engine, relevel)) };
}

/** A layout for one file, as it remembers the values that the format carries from line to line. */
export function openLayout(rules: CompiledRule[]): Layout {
  const carried: Carried = { groups: new Map(), hour: 0, midnights: 0 };
  return (line) => {
    for (const rule of rules) {
      const header = rule.parse(line, carried);
      if (header) return header;
    }
    return undefined;
  };
}

export const holdsMarker = ({ detect }: Pick<LogFormat, 'detect'>, head: string): boolean =>
  detect === undefined || [detect].flat().some((marker) => head.includes(marker));

/** One line proves a format, unless it fits only a weak rule: then most lines must. */
export function fitsLines(rules: CompiledRule[], lines: string[]): boolean {
  if (rules.some((rule) => !rule.weak && lines.some(rule.fits))) return true;
  const weak = rules.filter((rule) => rule.weak);
  if (weak.length === 0) return false;
  const atMargin = lines.filter((line) => !/^\s/.test(line));
  return atMargin.filter((line) => weak.some((rule) => rule.fits(line))).length > Math.max(1, atMargin.length / 2);
}
