import { glog } from './languages/glog.ts';
import type { Language, Passage } from './languages/language.ts';
import { native } from './languages/native.ts';
import { php } from './languages/php.ts';
import { ruby } from './languages/ruby.ts';
import { rust } from './languages/rust.ts';
import { findThrown, MOST_FRAMES, type Thrown, type Trace } from './thrown.ts';

const LONGEST_LINE = 4_000;

/** These read a whole trace at once. `TraceReader` reads the others line by line. */
const LANGUAGES: Language[] = [rust, ruby, php, native, glog];
/** Every language's opening has one of these. Plain words are found several times faster than the openings. */
const MAY_OPEN = /#0 |:in [`']|\.php:|t\] \(| error[:<]|panicked|terminat|Sanitizer|Assertion|signal SIG|\*\*\* /;
const CONTINUES_LANGUAGE = new RegExp(
  String.raw`^\s*(?:${LANGUAGES.map(({ continues }) => continues.source).join('|')})`,
);

// A frame may follow any prefix, but not a word and one space: that is prose.
const AT_FRAME = /(?:^ ?|\t|\s\s|[>|\]:] ?)(?:at|bei) (?:async |new )?([^\s(]+)(?: \[as \S+\])?(?: ?\(([^)]*))?/;
const JAVA_FRAME = /^\tat [\w$.]+\(\w+\.java:\d+\)/;
const CAUSE = /(?:caused by|\[cause\]|nested exception is):?\s+/i;
const PYTHON_START = 'Traceback (most recent call last)';
const PYTHON_FRAME = /File "([^"]+)", line (\d+)(?:, in (\S+))?/;
const PYTHON_CHAIN = /The above exception was the direct cause|During handling of the above exception/;
/** `File` alone is the start of a frame whose line was wrapped. */
const PYTHON_END = /^(?!File$)(?:\w+\.)*(?:[A-Z]\w*|\w*(?:Error|error|Exception|timeout))(?:: |:?$)/;
const GO_START = /(?:^|\s)(panic|fatal error)(?: serving \S+)?: (.*)/;
const GO_FILE = /\S\.go:\d+(?: \+0x[\da-f]+)?\s*$/;
const GO_LOCATION = /(?<!\S)\S+\.go:\d+/;
const DOTNET_LOCATION = /\) in (.+:(?:line|Zeile) \d+)/;
const GO_ROUTINE = /goroutine \d+ .*\[.*\]:/;
const UNCAUGHT =
  /^(?:thread '[^']*'(?: \(\d+\))? panicked at |terminate called |libc\+\+abi\S* terminating |==\d+==ERROR: \w+Sanitizer|\S+:\d+:in [`'][^']+': )/;
const WITHIN_TRACE = new RegExp(
  String.raw`^\s*(?:(at|bei) |Caused by:|\[cause\]:|File ".*", line \d|goroutine \d|\.\.\. ?\d+ (?:more|common frames omitted|lines matching)|--- End of |--->|Suppressed: |\[signal SIG|${PYTHON_CHAIN.source})`,
);

function nameAtFrame(routine: string | undefined, location: string | undefined): string | undefined {
  if (!routine) return undefined;
  if (location === undefined)
    return /\.\w+:\d+:\d+|^node:/.test(routine) ? routine.replace(/^.*[/\\]|:\d+:\d+.*$/g, '') : undefined;
  if (location.startsWith('node:')) return `node:${routine}`;
  // Java 9 puts the module in front: `java.base/java.lang.Thread.run`.
  return routine.includes('.') || /:\d+/.test(location) ? routine.slice(routine.lastIndexOf('/') + 1) : undefined;
}

/** Whether a line can only be the middle of a stack trace, even where it has a log header of its own. */
export function continuesTrace(line: string): boolean {
  const match = WITHIN_TRACE.exec(line);
  if (!match) return CONTINUES_LANGUAGE.test(line);
  if (!match[1]) return true;
  const [, routine, location] = AT_FRAME.exec(line.trimStart().slice(0, LONGEST_LINE)) ?? [];
  return nameAtFrame(routine, location) !== undefined;
}

/** Whether a line is the first that a dying Rust, Ruby or C++ program writes. */
export const announcesCrash = (line: string): boolean => UNCAUGHT.test(line);

/** Whether a line leaves its message to the next, as a Rust panic does. */
export const awaitsMessage = (line: string): boolean => line.endsWith(':') && line.includes(' panicked at ');

/** A message that holds its traceback's frames already takes none from the lines below. */
export const opensPythonTrace = (line: string): boolean => line.includes(PYTHON_START) && !PYTHON_FRAME.test(line);
export const closesPythonTrace = (line: string): boolean => PYTHON_END.test(line.trimStart());
export const isGoTraceLine = (line: string): boolean =>
  GO_FILE.test(line) || /^(?:\S+\(.*\)|created by .*|\s*)$/.test(line);
export const opensGoTrace = (line: string): boolean => GO_ROUTINE.test(line);

function readPassage(lines: string[], start: number): Passage | undefined {
  const line = lines[start] ?? '';
  const mayOpen = !line.startsWith('\tat ') && MAY_OPEN.test(line);
  return mayOpen ? LANGUAGES.find(({ opens }) => opens.test(line))?.read(lines, start) : undefined;
}

/** How many of the lines below the first belong to a Rust, Ruby, PHP or C++ trace that starts there. */
export const countTraceLines = (lines: string[]): number => Math.max(0, (readPassage(lines, 0)?.end ?? 0) - 1);

/**
 * Reads Java, .NET, Node, Python, Go, Rust, Ruby, PHP and C++ stack traces. An exception that is only named gives a
 * trace without frames.
 */
export function parseStackTraces(written: string[]): Trace[] {
  const lines = written.map((line) => (line.length > LONGEST_LINE ? line.slice(0, LONGEST_LINE) : line));
  const reader = new TraceReader();
  for (let index = 0; index < lines.length; ) {
    const passage = readPassage(lines, index);
    if (passage) reader.addWhole(passage.trace);
    else reader.read(lines[index] ?? '');
    index = Math.max(index + 1, passage?.end ?? 0);
  }
  return reader.traces.map(withNamedCauses);
}

/** `a.AException: b.BException: why` with no frames still tells of a cause. */
function withNamedCauses(trace: Trace): Trace {
  const [only] = trace;
  if (!only || trace.length > 1 || only.frames.length) return trace;
  for (let inner = findThrown(only.message); inner && trace.length < 8; inner = findThrown(inner.message)) {
    if (inner.type !== trace.at(-1)?.type) trace.push(withoutFrames(inner));
  }
  return trace;
}

const withoutFrames = ({ type, message }: Thrown): Thrown => ({ type, message, frames: [] });

class TraceReader {
  readonly traces: Trace[] = [];
  private trace?: Trace;
  /** The exception to which the next frame belongs. */
  private target?: Thrown;
  private previousLine = '';
  private suppressedAt = Number.POSITIVE_INFINITY;
  private python?: { frames: string[]; locations: string[]; column: number };
  private pythonCause?: Trace;
  private go?: { routines: number };

  read(line: string): void {
    if (!this.previousLine && this.readJavaFrame(line)) return;
    const isOtherLanguage = !line.startsWith('\tat ') && (this.readPython(line) || this.readGo(line));
    const isFrame = !isOtherLanguage && this.readAtFrame(line);
    if (!isOtherLanguage && !isFrame) this.readHeader(line);
    this.previousLine = isFrame ? '' : line;
  }

  addWhole(trace: Trace): void {
    this.traces.push(trace);
    this.trace = this.target = this.python = this.go = undefined;
    this.previousLine = '';
  }

  private begin(thrown: Thrown): void {
    this.target = thrown;
    this.trace = [thrown];
    this.traces.push(this.trace);
    this.suppressedAt = Number.POSITIVE_INFINITY;
    this.go = undefined;
  }

  private addCause(thrown: Thrown | undefined): void {
    if (!thrown) return;
    if (!this.trace) this.begin(withoutFrames(thrown));
    else {
      this.target = withoutFrames(thrown);
      this.trace.push(this.target);
    }
  }

  private addFrame(routine: string, location: string | undefined): void {
    if (!this.target || this.target.frames.length >= MOST_FRAMES) return;
    this.target.frames.push(routine);
    this.target.locations ??= [];
    this.target.locations.push(location);
  }

  /** A short cut for the commonest line of all: a plain Java frame below another. */
  private readJavaFrame(line: string): boolean {
    if (!JAVA_FRAME.test(line)) return false;
    const opening = line.indexOf('(');
    this.addFrame(line.slice('\tat '.length, opening), line.slice(opening + 1, line.indexOf(')', opening)));
    return true;
  }

  private readAtFrame(line: string): boolean {
    const [, written, bracketed] = AT_FRAME.exec(line) ?? [];
    const routine = nameAtFrame(written, bracketed);
    if (!routine) return false;
    if (this.previousLine && (!this.target || this.target.frames.length)) {
      // A type whose name does not say that it is an exception is known only by the frame below it.
      const thrown = findThrown(this.previousLine, true);
      const isType = thrown?.atLineStart && /\.[A-Z]\w*$/.test(thrown.type) && thrown.type !== 'java.lang.Thread.State';
      if (isType) this.begin(withoutFrames(thrown));
    }
    // .NET has the parameters in the brackets, and Node leaves the brackets out where a function has no name.
    const afterBrackets = line.endsWith(')') ? undefined : DOTNET_LOCATION.exec(line)?.[1];
    this.addFrame(routine, afterBrackets ?? bracketed ?? written);
    return true;
  }

  private readHeader(line: string): void {
    if (line.includes('End of inner exception')) {
      // .NET prints the innermost frames first.
      this.target = this.trace?.[this.target ? this.trace.indexOf(this.target) - 1 : -1];
      return;
    }
    const aside = line.search(/Suppressed: |\(Inner Exception #/);
    const cause = CAUSE.exec(line);
    if (aside >= 0 || (cause && cause.index >= this.suppressedAt)) {
      if (aside >= 0) this.suppressedAt = Math.min(aside, this.suppressedAt);
      this.target = undefined;
      return;
    }
    const [first = '', ...inner] = line.split('--->');
    const named = findThrown(first);
    if (cause && !(named && line.indexOf(named.type) < cause.index)) {
      this.addCause(findThrown(first.slice(cause.index + cause[0].length), /^caused by:/i.test(cause[0])));
    } else if (named && (named.atLineStart || this.target?.frames.length !== 0)) {
      this.begin(withoutFrames(named));
    }
    // Below one of an aggregate's further exceptions, the causes are that one's.
    for (const part of Number.isFinite(this.suppressedAt) ? [] : inner) this.addCause(findThrown(part, true));
  }

  private readPython(line: string): boolean {
    if (PYTHON_CHAIN.test(line)) {
      this.pythonCause = this.trace;
      return true;
    }
    if (opensPythonTrace(line)) {
      this.python = { frames: [], locations: [], column: 0 };
      return true;
    }
    if (!this.python) return false;
    const frame = PYTHON_FRAME.exec(line);
    if (frame) {
      const [, file = '', lineNumber, routine = '<module>'] = frame;
      this.python.frames.unshift(`${file.replace(/^.*[/\\]|\.py$/g, '')}.${routine}`);
      this.python.locations.unshift(`${file}:${lineNumber}`);
      this.python.column = frame.index;
      return true;
    }
    // Source lines are indented further than `File`; the exception is not.
    const { column, frames, locations } = this.python;
    const ending = [0, Math.max(0, column - 2), column]
      .map((from) => line.slice(from))
      .find((text) => PYTHON_END.test(text));
    const thrown = ending && findThrown(ending, true);
    if (!thrown) return true;
    const outer = {
      ...withoutFrames(thrown),
      frames: frames.slice(0, MOST_FRAMES),
      locations: locations.slice(0, MOST_FRAMES),
    };
    if (this.pythonCause) this.pythonCause.unshift(outer);
    else this.begin(outer);
    this.python = this.pythonCause = undefined;
    return true;
  }

  private readGo(line: string): boolean {
    const [, type, message] = GO_START.exec(line) ?? [];
    if (type && message !== undefined) {
      const thrown = { type, message: message.replace(/ \[recovered.*\]$/, ''), frames: [] };
      // A second panic before any frame was raised while handling the first.
      if (this.go?.routines === 0 && this.trace) this.trace.unshift(thrown);
      else this.begin(thrown);
      this.go = { routines: 0 };
      return true;
    }
    if (!this.go) return false;
    if (opensGoTrace(line)) this.go.routines++;
    else if (!GO_FILE.test(line)) return false;
    else if (this.go.routines === 1) {
      const call = this.previousLine.replace(/\([^()]*\)\s*$| in goroutine \d+$/, '');
      const routine = call.slice(Math.max(call.lastIndexOf(' '), call.lastIndexOf('/')) + 1);
      this.addFrame(routine, GO_LOCATION.exec(line)?.[0]);
    }
    return true;
  }
}
