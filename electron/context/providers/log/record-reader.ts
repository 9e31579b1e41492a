import { LIMITS } from '#shared/limits.ts';
import { COLOURS_AND_PADDING } from '../../../intake/copied-text.ts';
import { parseJsonObject } from '../../../intake/json.ts';
import {
  closesPythonTrace,
  continuesTrace,
  isGoTraceLine,
  opensGoTrace,
  opensPythonTrace,
} from '../../extraction/stack-traces.ts';
import { findThrown } from '../../extraction/thrown.ts';
import { timeFirstLayout, timeLaterLayout, untimedLayout } from './plain-layout.ts';
import type { Layout, LogRecord, RecordHeader } from './record.ts';
import { SERVER_LAYOUTS } from './server-layouts.ts';
import { jsonLayout, logfmtLayout } from './structured-layouts.ts';

export const LAYOUTS: Layout[] = [
  jsonLayout,
  logfmtLayout,
  ...SERVER_LAYOUTS,
  timeFirstLayout,
  timeLaterLayout,
  untimedLayout,
];

/** What build tools and container runtimes put before each line that a program writes. */
const WRAPPER =
  /^(?:\s*\[(?:[a-z][\w-]*:[a-z][\w-]*|java|junit\d?|exec|echo|javac)\] (?: *\d?> ?)?|([a-z][\w.-]*[_-]\d+) +\| ?|(\d{4}-\S+) std(?:out|err) [FP] )/;
/** A traceback has at most a source line and a line of carets between its frames. */
const PYTHON_LINES_BETWEEN_FRAMES = 3;

function parseWith(layouts: Layout[], line: string): RecordHeader | undefined {
  for (const layout of layouts) {
    const header = layout(line);
    if (header) return header;
  }
  return undefined;
}

/** Leaves out no layout, but first tries those that fit the start of the log. */
export function likeliestFirst(layouts: Layout[], lines: string[]): Layout[] {
  const used = new Set(lines.map((line) => layouts.find((layout) => layout(line))));
  // In a log of mixed layouts, a catch-all one must not come before a particular one.
  const isSafeFirst = used.size - Number(used.has(undefined)) === 1;
  return isSafeFirst ? [...layouts].sort((a, b) => Number(used.has(b)) - Number(used.has(a))) : layouts;
}

/** A program's own header inside the one that syslog or Docker gave it. */
function withInnerHeader(outer: RecordHeader): RecordHeader {
  const inner = parseWith(LAYOUTS, outer.message);
  if (!inner?.level) return outer;
  const { time = inner.time, host = inner.host, process = inner.process } = outer;
  return { ...inner, time, host, process, component: inner.component ?? outer.component };
}

interface OpenRecord extends LogRecord {
  /** Lines that an unfinished Python traceback may still take. */
  pythonLines: number;
  inGoTrace: boolean;
}

/** Joins lines into records. Layouts may be mixed, and programs that share a log may interleave their lines. */
export class RecordReader {
  private readonly openByProcess = new Map<string | undefined, OpenRecord>();
  private latest?: OpenRecord;
  private lineNumber = 0;
  private isJsonLog = true;
  /** Lines that start as the log's JSON records do, but are not JSON. */
  readonly brokenLines = { count: 0, first: 0 };

  constructor(
    private readonly onRecord: (record: LogRecord) => void,
    private readonly layouts = LAYOUTS,
  ) {}

  read(raw: string): void {
    this.lineNumber++;
    if (raw.startsWith('\tat ') && this.latest) {
      // The commonest line of all that has no header.
      if (this.latest.continuation.length < LIMITS.logRecordLines) this.latest.continuation.push(raw);
      return;
    }
    let line = raw.includes('\x1b') || raw.startsWith('\0') ? raw.replace(COLOURS_AND_PADDING, '') : raw;
    // Mail programs and word processors put these in a log that is pasted into them.
    if (line.includes('\u00A0') || line.includes('–')) line = line.replaceAll('\u00A0', ' ').replaceAll(' – ', ' - ');
    const wrapper = WRAPPER.exec(line);
    if (wrapper) line = line.slice(wrapper[0].length);
    const process = wrapper?.[1];

    let header = parseWith(this.layouts, line);
    if (!header && wrapper?.[2]) header = { message: line };
    if (header) this.isJsonLog = line.startsWith('{');
    else if (this.isJsonLog && line.startsWith('{"') && !parseJsonObject(line)) {
      this.brokenLines.count++;
      this.brokenLines.first ||= this.lineNumber;
      return;
    }
    if (!header) {
      this.readBareLine(line, process);
      return;
    }
    if (!header.level) header = withInnerHeader(header);
    header.process ??= process;
    header.time ??= wrapper?.[2];
    const open = this.openByProcess.get(header.process);
    if (open && !open.header.level && header.level && !header.time && isCallSite(open)) {
      // java.util.logging writes the time and the caller on one line, and level and message on the next.
      open.header = { ...open.header, level: header.level, message: header.message };
    } else if (open && belongsTo(open, header)) this.append(open, header.message);
    else this.begin(header);
  }

  finish(): void {
    for (const record of this.openByProcess.values()) this.onRecord(record);
    this.openByProcess.clear();
  }

  private readBareLine(line: string, process: string | undefined): void {
    const open = process ? this.openByProcess.get(process) : this.latest;
    if (open && !startsUncaughtTrace(open, line)) this.append(open, line);
    else if (open || startsTrace(line))
      this.begin({ message: line, process: process ?? open?.header.process, level: 'error' });
  }

  private begin(header: RecordHeader): void {
    const previous = this.openByProcess.get(header.process);
    if (previous) this.onRecord(previous);
    const pythonLines = opensPythonTrace(header.message) ? PYTHON_LINES_BETWEEN_FRAMES : 0;
    this.latest = { header, line: this.lineNumber, continuation: [], pythonLines, inGoTrace: false };
    this.openByProcess.set(header.process, this.latest);
  }

  private append(record: OpenRecord, line: string): void {
    if (record.continuation.length < LIMITS.logRecordLines) record.continuation.push(line);
    if (opensPythonTrace(line) || (record.pythonLines && continuesTrace(line)))
      record.pythonLines = PYTHON_LINES_BETWEEN_FRAMES;
    else if (record.pythonLines) record.pythonLines = closesPythonTrace(line) ? 0 : record.pythonLines - 1;
    record.inGoTrace ||= opensGoTrace(line);
  }
}

const isCallSite = ({ header, continuation }: LogRecord): boolean =>
  continuation.length === 0 && header.component !== undefined && /^[\w$<>]*$/.test(header.message);

const UNCAUGHT = /^(?:Exception in thread |Unhandled exception|Uncaught |panic: |fatal error: )/i;

const startsTrace = (line: string): boolean =>
  UNCAUGHT.test(line) || opensPythonTrace(line) || findThrown(line)?.atLineStart === true;

/** A crash is written with no header, below whatever record happened to be last. */
function startsUncaughtTrace({ header, continuation, pythonLines }: OpenRecord, line: string): boolean {
  if (UNCAUGHT.test(line)) return true;
  if (pythonLines || continuation.length === 0 || !startsTrace(line)) return false;
  // A second trace below a finished one is a record of its own, unless Python says that the two are chained.
  const recent = continuation.slice(-3);
  const isChained = recent.some((earlier) => /above exception/.test(earlier));
  return !isChained && (recent.some(continuesTrace) || (!header.time && recent.some(closesPythonTrace)));
}

/** Whether a line with a header of its own is still a part of the stack trace above it. */
function belongsTo(open: OpenRecord, { message, level }: RecordHeader): boolean {
  if (level && open.header.level && level !== open.header.level) return false;
  if (open.pythonLines > 0 || continuesTrace(message)) return true;
  if (open.inGoTrace) return isGoTraceLine(message);
  if (level) return false;
  if (message === '' || /above exception/.test(open.continuation.slice(-2).join(''))) return true;
  return (
    open.header.level === 'error' && open.continuation.length === 0 && !UNCAUGHT.test(message) && startsTrace(message)
  );
}
