import { LIMITS } from '#shared/limits.ts';
import { parseJsonObject } from '../../../intake/json.ts';
import { raiseFailedRequest } from './http-requests.ts';
import { isProblem } from './levels.ts';
import { cleanLine, type LineParser } from './line-parser.ts';
import { timeFirstLayout } from './plain-layout.ts';
import type { LogRecord, ParsedLine } from './record.ts';
import {
  belongsTo,
  followTrace,
  pythonLinesAfter,
  startsTrace,
  startsUncaughtTrace,
  type TracedRecord,
} from './trace-boundaries.ts';

/** A message stops taking causes at this length. The rest stay in the record's text. */
const MESSAGE_CHARS_WITH_CAUSES = 400;
/** Further down than this, a cause is that of another failure. */
const MOST_LINES_ABOVE_A_CAUSE = 5;

interface OpenRecord extends TracedRecord {
  header: ParsedLine;
}

const isIndented = (line: string): boolean => line === '' || line.startsWith(' ') || line.startsWith('\t');

/** java.util.logging writes the time and the caller on one line, and level and message on the next. */
const isCallSite = ({ header, continuation }: LogRecord): boolean =>
  !header.level && continuation.length === 0 && header.component !== undefined && /^[\w$<>]*$/.test(header.message);

function fillGaps(header: ParsedLine, from: ParsedLine): void {
  header.time ??= from.time;
  header.level ??= from.level;
  header.host ??= from.host;
  header.process ??= from.process;
  header.component ??= from.component;
  header.requestId ??= from.requestId;
  header.stack ??= from.stack;
}

/** A record whose first line says nothing goes by the first that does. */
function requireMessage(record: LogRecord): void {
  const { header, continuation } = record;
  const lines = [...(header.stack?.split('\n') ?? []), ...continuation];
  const first = lines.findIndex((line) => /[\p{L}\d]/u.test(line));
  if (first < 0) {
    if (isProblem(header.level))
      header.message = `The log has ${header.level === 'error' ? 'an error' : 'a warning'} without a message`;
    return;
  }
  header.message = lines[first]?.trim() ?? '';
  header.stack = undefined;
  record.continuation = lines.slice(first + 1);
}

/** Joins lines into records. Layouts may be mixed, and programs that share a log may interleave their lines. */
export class RecordReader {
  private readonly openByProcess = new Map<string | undefined, OpenRecord>();
  private latest?: OpenRecord;
  private lineNumber = 0;
  private isJsonLog = true;
  /** Lines that start as the log's JSON records do, but are not JSON. */
  readonly brokenLines = { count: 0, first: 0 };
  /** Lines with no header that are neither indented nor below a problem, so that nothing is known of them. */
  readonly strayLines = { count: 0, first: 0 };

  constructor(
    private readonly onRecord: (record: LogRecord) => void,
    private readonly parser: LineParser,
  ) {}

  get linesRead(): number {
    return this.lineNumber;
  }

  read(raw: string): void {
    this.lineNumber++;
    if (raw.startsWith('\tat ') && this.latest) {
      // The commonest line of all that has no header.
      if (this.latest.continuation.length < LIMITS.logRecordLines) this.latest.continuation.push(raw);
      return;
    }
    const whole = cleanLine(raw);
    let prefix = this.parser.readPrefix(whole);
    let header = this.parser.parse(prefix?.message ?? whole);
    if (!header && !prefix) {
      prefix = this.parser.readUnexpectedPrefix(whole);
      header = prefix && this.parser.parse(prefix.message);
    }
    const line = prefix?.message ?? whole;
    if (header) {
      this.isJsonLog = line.startsWith('{');
      if (prefix) fillGaps(header, prefix);
      // The prefix tells apart the programs that share the log, and its clock has a date and a zone.
      header.process = prefix?.process ?? header.process;
      header.time = prefix?.time ?? header.time;
      this.take(header);
    } else if (this.isJsonLog && line.startsWith('{"') && !parseJsonObject(line)) {
      this.brokenLines.count++;
      this.brokenLines.first ||= this.lineNumber;
    } else this.readBareLine(line, prefix);
  }

  /** For an export, whose rows may each hold just one line of what a program wrote. */
  readRow(header: ParsedLine, line: number): void {
    this.lineNumber = line;
    this.take(header);
  }

  finish(): void {
    for (const record of this.openByProcess.values()) this.close(record);
    this.openByProcess.clear();
  }

  private take(outer: ParsedLine): void {
    if (outer.role === 'context') return;
    const header = outer.role || (outer.level && !outer.relays) ? outer : this.withInnerHeader(outer);
    const open = this.openByProcess.get(header.process);
    if (!open) this.begin(header);
    else if (header.role === 'detail') {
      fillGaps(open.header, header);
      if (header.message) this.append(open, header.message);
    } else if (open.header.role === 'heading' && completes(open.header, header)) this.completeHeading(open, header);
    else if (header.role === 'cause' && takesCause(open, header)) this.addCause(open, header.message);
    else if (header.level && !header.time && isCallSite(open)) {
      open.header = { ...open.header, level: header.level, message: header.message };
    } else if (!header.role && belongsTo(open, header)) this.append(open, header.message);
    else this.begin(header);
  }

  private withInnerHeader(outer: ParsedLine): ParsedLine {
    const inner = this.parser.parseInner(outer.message);
    if (!inner || inner.role === 'context' || !(inner.level || inner.role)) return outer;
    const { time = inner.time, host = inner.host, process = inner.process } = outer;
    fillGaps(inner, outer);
    return { ...inner, time, host, process, attributes: outer.attributes };
  }

  private readBareLine(line: string, prefix: ParsedLine | undefined): void {
    const open = prefix?.process ? this.openByProcess.get(prefix.process) : this.latest;
    const { time, host, process = open?.header.process } = prefix ?? {};
    if (open?.header.role === 'heading' || (open && isIndented(line) && !startsUncaughtTrace(open, line))) {
      this.append(open, line);
    } else if (time) {
      // Fields that are no header by themselves are one after a time.
      const header = startsTrace(line) ? undefined : timeFirstLayout(`${time} ${line}`);
      this.take({ ...(header?.level ? header : { message: line }), time, host, process });
    } else if (open ? startsUncaughtTrace(open, line) : startsTrace(line)) {
      this.begin({ message: line, host, process, level: 'error' });
    } else if (open && continuesRecord(open, line)) {
      if (!isProblem(open.header.level) && !belongsTo(open, { message: line })) this.countStrayLine();
      this.append(open, line);
    } else if (line.trim() && this.parser.keepsBareLines) {
      if (!open && !prefix) this.countStrayLine();
      this.begin({ message: line, host, process, endsAtMargin: true });
    }
  }

  private countStrayLine(): void {
    this.strayLines.count++;
    this.strayLines.first ||= this.lineNumber;
  }

  private begin(header: ParsedLine): void {
    const previous = this.openByProcess.get(header.process);
    if (previous) this.close(previous);
    const pythonLines = pythonLinesAfter(header.message);
    this.latest = { header, line: this.lineNumber, continuation: [], pythonLines, inGoTrace: false };
    this.openByProcess.set(header.process, this.latest);
  }

  private close(record: OpenRecord): void {
    if (record.header.message.trim() === '') requireMessage(record);
    raiseFailedRequest(record.header);
    this.onRecord(record);
  }

  private append(record: OpenRecord, line: string): void {
    if (record.header.role === 'heading') {
      if (line.trim()) this.completeHeading(record, { message: line.trim() });
    } else if (record.continuation.length < LIMITS.logRecordLines) record.continuation.push(line);
    followTrace(record, line);
  }

  /** What the heading itself said follows the message, in parentheses. */
  private completeHeading({ header }: OpenRecord, next: ParsedLine): void {
    header.message = header.message ? `${next.message} (${header.message})` : next.message;
    header.role = next.role;
    fillGaps(header, next);
  }

  private addCause(record: OpenRecord, cause: string): void {
    const { header } = record;
    if (header.message.includes(cause)) return;
    if (header.message.length < MESSAGE_CHARS_WITH_CAUSES) header.message += ` — ${cause}`;
    else this.append(record, cause);
  }
}

/** Whether a line with a header of its own is the message that a heading waits for. */
function completes(heading: ParsedLine, next: ParsedLine): boolean {
  if (next.role === 'heading') return !heading.level && !heading.message && next.time === heading.time;
  if (!next.level && !next.component) return true;
  return !next.time || next.time === heading.time;
}

const takesCause = ({ header, continuation }: LogRecord, cause: ParsedLine): boolean =>
  cause.level === header.level && continuation.length <= MOST_LINES_ABOVE_A_CAUSE;

function continuesRecord(open: OpenRecord, line: string): boolean {
  if (open.continuation.length >= LIMITS.logRecordLines) return false;
  if (!open.header.endsAtMargin) return true;
  return belongsTo(open, { message: line }) || (isProblem(open.header.level) && open.continuation.length > 0);
}
