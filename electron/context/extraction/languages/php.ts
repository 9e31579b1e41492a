import { type Call, type Thrown, thrownFromCalls } from '../thrown.ts';
import { baseName, type Language } from './language.ts';

const TYPE = String.raw`([A-Za-z_][\w\\]*)`;
/** Each gives the type, and then the message with the place at its end. */
const HEADINGS = [
  new RegExp(String.raw`\[object\] \(${TYPE}\(code: [^)]{0,40}\): (.*)`),
  new RegExp(`(?:Uncaught|Next) exception '${TYPE}'(?: with message)? (.*)`),
  new RegExp(String.raw`(?:error: +Uncaught|\bNext) ${TYPE}:?( .*)`),
  /((?:Fatal|Parse) error): +(.* on line \d+)/,
  /(?<![\w\\])((?=[A-Z])[\w\\]*(?:Exception|Error)): (.* in \S+\.php:\d+)/,
];
const PLACE = / (?:in|at) ((?:[A-Za-z]:)?[^\s:]*[/\\.][^\s:]*)(?::| on line )(\d+)/g;
const FRAME = /#\d+ (?:\{main\}|(?:\[internal function\]|([^#]{1,400}?)\((\d+)\)): ([^(]*))/;
/** Xdebug numbers the calls from the outermost one. */
const XDEBUG_FRAME = /(?:^| )\d+\. (?=[^\s(]+\()([^(]+)\(.*\) (\S+):(\d+)(?:, referer: \S+)?\s*$/;
/** Headings, and lines that are empty but for a prefix. */
const BETWEEN_FRAMES = /Stack trace:|Call Stack:|\[stacktrace\]|thrown in .* on line \d|^[\s"})\][]*$|[|:] *$/;
/** Web servers and JSON write a trace on one line, with its line ends escaped. */
const ESCAPED_LINE_END =
  /(?:\\n)+(?=#\d|Stack trace:|\[stacktrace\]|\[previous |Next | +thrown in )|(?<=\)|trace[:\]])(?= #\d)/;
const MOST_MESSAGE_LINES = 5;

interface Raised {
  type: string;
  message: string;
  /** Where the next routine stood. A frame's line gives the place from which its routine was called. */
  location?: string;
  calls: Call[];
  /** Xdebug's calls, outermost first. */
  numbered?: Call[];
}

/** Without JSON's escapes, and without the markup of an error that PHP wrote into a page. */
const toPlainText = (text: string): string =>
  text
    .replaceAll('\\/', '/')
    .replace(/\\{2,}/g, '\\')
    .replaceAll('-&gt;', '->')
    .replace(/<\/?b>|<br \/>/g, '');

function addText(raised: Raised, text: string): void {
  const place = [...` ${text}`.matchAll(PLACE)].at(-1);
  const words = place ? text.slice(0, place.index) : text;
  raised.message = `${raised.message} ${words}`.trim().replace(/^'(.*)'$/, '$1');
  raised.location = place && `${place[1]}:${place[2]}`;
}

function readHeading(line: string): Raised | undefined {
  for (const pattern of HEADINGS) {
    const [, type, text = ''] = pattern.exec(line) ?? [];
    if (!type) continue;
    const raised = { type, message: '', calls: [] };
    addText(raised, text);
    return raised;
  }
  return undefined;
}

function addCall(raised: Raised, routine: string): void {
  const { location } = raised;
  raised.calls.push({ routine, location, isLibrary: !location || /[/\\]vendor[/\\]/.test(location) });
}

function finish(raised: Raised): Thrown {
  for (const { routine, location } of raised.numbered?.reverse() ?? []) {
    addCall(raised, routine);
    raised.location = location;
  }
  if (raised.location) addCall(raised, baseName(raised.location).replace(/:\d+$/, ''));
  return thrownFromCalls(raised.type, raised.message, raised.calls);
}

export const php: Language = {
  opens: /\[object\] \(|(?:Fatal|Parse) error(?:<\/b>)?: | in \S{1,400}\.php:\d|#0 (?:\S{1,400}\(\d+\): |\[internal f)/,
  continues:
    /#\d+ (?:\{main\}|\[internal f|\S{1,400}\(\d+\): )|(?:PHP +)?\d+\. [^\s(]+\(.{0,2000}\) \S+:\d+|(?:PHP )?Stack trace:\s*$|\[stacktrace\]|\[previous exception\]|thrown in \S+ on line|Next [\w\\]+(?:Exception|Error): /,

  read(lines, start) {
    const chain: Raised[] = [];
    let current: Raised | undefined;
    let messageLines = 0;

    function take(line: string): boolean {
      const frame = FRAME.exec(line);
      const heading = frame ? undefined : readHeading(line);
      if (heading) {
        // PHP itself prints the cause first, and Monolog prints it last.
        if (!current || line.includes('[previous exception]')) chain.push(heading);
        else if (/\bNext /.test(line)) chain.unshift(heading);
        else return false;
        current = heading;
        messageLines = 0;
      } else if (frame) {
        if (current?.calls.length && frame[0].startsWith('#0 ')) return false;
        current ??= { type: '', message: '', calls: [] };
        if (!chain.length) chain.push(current);
        const [, file, lineNumber, routine = '{main}'] = frame;
        addCall(current, routine.trim());
        current.location = file && `${file}:${lineNumber}`;
      } else if (!current) return false;
      else if (XDEBUG_FRAME.test(line)) {
        const [, routine = '', file, lineNumber] = XDEBUG_FRAME.exec(line) ?? [];
        const location = lineNumber === '0' ? undefined : `${file}:${lineNumber}`;
        current.numbered ??= [];
        if (!current.calls.length) current.numbered.push({ routine, location });
      } else if (!BETWEEN_FRAMES.test(line)) {
        if (current.location || current.calls.length || ++messageLines > MOST_MESSAGE_LINES) return false;
        addText(current, line);
      }
      return true;
    }

    let end = start;
    while (
      end < lines.length &&
      toPlainText(lines[end] ?? '')
        .split(ESCAPED_LINE_END)
        .every(take)
    )
      end++;
    const trace = chain.map(finish);
    return trace.some(({ frames }) => frames.length) ? { trace, end } : undefined;
  },
};
