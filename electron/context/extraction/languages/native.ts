import { type Call, thrownFromCalls } from '../thrown.ts';
import { baseName, type Language } from './language.ts';

const SIGNAL = /(?:received|terminated with) signal (?<type>SIG[A-Z]+), (?<message>[^.]*)/;
const HEADINGS = [
  /terminate called after throwing an instance of '(?<type>[^']+)'/,
  /(?<type>terminate) (?<message>called without an active exception)/,
  /terminating (?:with|due to) uncaught exception of type (?<type>.+?)(?:: (?<message>.*)|$)/,
  /(?:ERROR|WARNING): (?<type>\w+Sanitizer): (?<message>.*?)(?: on (?:unknown )?address| \(pid=| at pc |$)/,
  /(?<!\S)(?<location>\S+:\d+:\d+): (?<type>runtime error): (?<message>.*)/,
  /(?<!\S)(?<location>\S+:\d+): (?<routine>.{1,500}?): (?<type>Assertion) (?<message>[`'‘].*['’] failed)/,
  SIGNAL,
];
const FRAME = /(?:^|\s)#(\d+) +(?=0x[\da-f]+ |\S.{0,500} (?:at |\(|<null>)|\S+ \S+:\d)(?:0x[\da-f]+ +)?(?:in )?(.*)/;
const SOURCE = / (?:at )?((?:[A-Za-z]:)?[^\s:()]+:\d+)(?::\d+)?(?: \(\S+\+0x[\da-f]+\))?$/;
const MODULE = /(?:^| )(?:from (\S+)|\(([^\s()]+?)(?: ?\+ ?0x[\da-f]+|(?<=\.so[.\d]*|\/[\w.-]+))\))$/;
/** What gdb puts between frames: a signal's marker, locals, a line of source, or the rest of a wrapped frame. */
const BETWEEN_FRAMES = /<signal handler called>|^\s{4,}\S|^No (?:locals|symbol table)|^\d+\s/;
const LINES_TO_FIRST_FRAME = 25;

const RUNTIME_ROUTINE =
  /^(?:__|_start$|_?abort$|g?(?:raise|signal)$|t?g?kill$|pthread_kill|std::|operator (?:new|delete)|(?:m|c|re)alloc$|free$|mem(?:cpy|move|set)$|str(?:len|n?cpy)$|\?\?)/;
const RUNTIME_FILE =
  /^\/usr\/(?:include|lib)|sysdeps\/|libsanitizer|compiler-rt|\blib(?:c|stdc\+\+|c\+\+\w*|pthread|[atl]san)[.-]/;

export const isRuntimeRoutine = (routine: string): boolean => RUNTIME_ROUTINE.test(routine);

/** `Spool::flush(int) const` and `Spool::flush (this=0x1)` are both `Spool::flush`. */
export function withoutParameters(signature: string): string {
  const name = signature.replaceAll('(anonymous namespace)::', '');
  const opening = name.search(/(?<!operator)\(/);
  return (opening > 0 ? name.slice(0, opening) : name).trim();
}

function readCall(written: string): Call {
  const text = written.replace(/ \(BuildId: \w+\)/, '').trimEnd();
  const source = SOURCE.exec(text);
  const inModule = source ? undefined : MODULE.exec(text);
  const module = inModule?.[1] ?? inModule?.[2] ?? '';
  const name = withoutParameters(text.slice(0, (source ?? inModule)?.index)).replace(/ <null>$/, '');
  const routine = name && name !== '??' && name !== 'n/a' ? name : baseName(module) || '??';
  const location = source?.[1];
  return { routine, location, isLibrary: isRuntimeRoutine(routine) || RUNTIME_FILE.test(location ?? module) };
}

function readHeading(line: string): Record<string, string | undefined> | undefined {
  for (const pattern of HEADINGS) {
    const groups = pattern.exec(line)?.groups;
    if (groups) return groups;
  }
  return undefined;
}

/** Reads the first stack only. The later ones are other threads', or say where memory was allocated. */
function readStack(lines: string[], first: number): { calls: Call[]; end: number } {
  const frames: string[] = [];
  let latestNumber = -1;
  let end = first;
  for (let index = first; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const [, number, text] = FRAME.exec(line) ?? [];
    if (text !== undefined) {
      // On opening a core file, gdb prints the first frame, and prints it again in the backtrace.
      if (number === '0' && latestNumber === 0) frames.pop();
      else if (Number(number) <= latestNumber) break;
      latestNumber = Number(number);
      frames.push(text);
      end = index + 1;
    } else if (/^\s+(?:at|from) \S+$|^\s+\w+=.*\) (?:at|from) \S+$/.test(line)) {
      frames.push(`${frames.pop()} ${line.trim()}`);
      end = index + 1;
    } else if (!BETWEEN_FRAMES.test(line) && !(latestNumber === 0 && index < end + 4)) break;
  }
  return { calls: frames.map(readCall), end };
}

/** C and C++: an uncaught exception, a failed assertion, a sanitizer's report or gdb's backtrace. */
export const native: Language = {
  opens:
    /terminate called |uncaught exception of type |Sanitizer: |\d: runtime error: |: Assertion [`'‘]| signal SIG[A-Z]+, |#0 (?: |0x)/,
  continues: /#\d+ +0x[\da-f]+ |#\d+ +\S.{0,500} at \S+:\d+\s*$|what\(\): /,

  read(lines, start) {
    const heading = readHeading(lines[start] ?? '');
    if (!heading && !FRAME.test(lines[start] ?? '')) return undefined;
    const { type = '', location, routine } = heading ?? {};
    const explanation = /what\(\): +(.*)/.exec(lines[start + 1] ?? '')?.[1];
    const message = explanation ?? heading?.message ?? '';

    // The signal that follows an abort is a part of it, but any other heading is another failure.
    const below = lines.slice(start, start + LINES_TO_FIRST_FRAME);
    const offset = below.findIndex(
      (line, index) => FRAME.test(line) || (index > 0 && !SIGNAL.test(line) && readHeading(line)),
    );
    if (FRAME.exec(below[offset] ?? '')?.[1] === '0') {
      const { calls, end } = readStack(lines, start + offset);
      return { trace: [thrownFromCalls(type, message, calls)], end };
    }
    const name = routine
      ? withoutParameters(routine).replace(/^.* [*&]*/, '')
      : baseName(location ?? '').replace(/:.*/, '');
    const calls = location ? [{ routine: name, location }] : [];
    return heading && { trace: [thrownFromCalls(type, message, calls)], end: start + (explanation ? 2 : 1) };
  },
};
