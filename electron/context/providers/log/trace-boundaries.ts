import {
  announcesCrash,
  awaitsMessage,
  closesPythonTrace,
  continuesTrace,
  isGoTraceLine,
  opensGoTrace,
  opensPythonTrace,
} from '../../extraction/stack-traces.ts';
import { findThrown } from '../../extraction/thrown.ts';
import type { LogRecord, RecordHeader } from './record.ts';

/** A traceback has at most a source line and a line of carets between its frames. */
const PYTHON_LINES_BETWEEN_FRAMES = 3;

/** A record to which lines may still be added, and how far its stack trace has come. */
export interface TracedRecord extends LogRecord {
  /** Lines that an unfinished Python traceback may still take. */
  pythonLines: number;
  inGoTrace: boolean;
}

export const pythonLinesAfter = (message: string): number =>
  opensPythonTrace(message) ? PYTHON_LINES_BETWEEN_FRAMES : 0;

export function followTrace(record: TracedRecord, line: string): void {
  if (opensPythonTrace(line) || (record.pythonLines && continuesTrace(line)))
    record.pythonLines = PYTHON_LINES_BETWEEN_FRAMES;
  else if (record.pythonLines) record.pythonLines = closesPythonTrace(line) ? 0 : record.pythonLines - 1;
  record.inGoTrace ||= opensGoTrace(line);
}

const UNCAUGHT = /^(?:Exception in thread |Unhandled exception|Uncaught |panic: |fatal error: )/i;

export const startsTrace = (line: string): boolean =>
  UNCAUGHT.test(line) || announcesCrash(line) || opensPythonTrace(line) || findThrown(line)?.atLineStart === true;

/** A crash is written with no header, below whatever record happened to be last. */
export function startsUncaughtTrace({ header, continuation, pythonLines }: TracedRecord, line: string): boolean {
  if (UNCAUGHT.test(line)) return true;
  // Ruby prints an exception's cause as it prints the exception.
  if (announcesCrash(line)) return !(/:in [`']/.test(line) && announcesCrash(header.message));
  if (pythonLines || continuation.length === 0 || !startsTrace(line)) return false;
  // A second trace below a finished one is a record of its own, unless Python says that the two are chained.
  const recent = continuation.slice(-3);
  const isChained = recent.some((earlier) => /above exception/.test(earlier));
  return !isChained && (recent.some(continuesTrace) || (!header.time && recent.some(closesPythonTrace)));
}

/** Whether a line with a header of its own is still a part of the stack trace above it. */
export function belongsTo(open: TracedRecord, { message, level, component }: RecordHeader): boolean {
  if (level && open.header.level && level !== open.header.level) return false;
  if (level && component && open.header.component && component !== open.header.component) return false;
  if (open.pythonLines > 0 || continuesTrace(message)) return true;
  if (open.inGoTrace) return isGoTraceLine(message);
  if (level) return false;
  if (open.continuation.length === 0 && awaitsMessage(open.header.message)) return true;
  if (message === '' || /above exception/.test(open.continuation.slice(-2).join(''))) return true;
  return (
    open.header.level === 'error' && open.continuation.length === 0 && !UNCAUGHT.test(message) && startsTrace(message)
  );
}
