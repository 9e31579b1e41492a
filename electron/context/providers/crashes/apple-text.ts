import { baseName } from '../../extraction/languages/language.ts';
import { type AppleReport, SYSTEM_IMAGE, SYSTEM_PATH } from './apple-report.ts';
import { findValue, type NativeCall } from './crash.ts';

const EXCEPTION = /^Exception Type:\s+(\w+)(?: \((SIG\w+))?/;
const FRAME = /^\d+\s+(?:\+ )?(\S.{0,100}?)\s+0x[\da-f]+ (.*)/;
const IMAGE = /^\s*0x[\da-f]+ - +0x[\da-f]+ +\+?(\S+) [^/]*(\/.*)/;
const FIELD = /^(?:Terminat\w+ \w+|Triggered by Thread|Crashed Thread|Highlighted by Thread|Exception \w+):/;
const MOST_REASON_LINES = 4;
const LONGEST_LINE = 2_000;

/** The rest of a heading's line, and the lines below it up to the next empty one. */
function readParagraph(lines: string[], heading: RegExp): string[] {
  const start = lines.findIndex((line) => heading.test(line));
  if (start < 0) return [];
  const end = lines.findIndex((line, index) => index > start && (!line || FIELD.test(line)));
  const [first = '', ...rest] = lines.slice(start, end < 0 ? undefined : end);
  return [first.replace(heading, ''), ...rest].map((line) => line.trim()).filter(Boolean);
}

function readCalls(lines: string[], heading: RegExp): NativeCall[] {
  const systemImages = lines.flatMap((line) => {
    const [, name = '', path = ''] = IMAGE.exec(line) ?? [];
    return SYSTEM_PATH.test(path) ? [name, baseName(path)] : [];
  });
  return readParagraph(lines, heading).flatMap((line) => {
    const [, module, text = ''] = FRAME.exec(line) ?? [];
    if (!module) return [];
    const location = / \(([^()]+:\d+)\)(?: \[inlined\])?$/.exec(text)?.[1];
    const symbol = text.replace(/ \+ (?:\d+|0x[\da-f]+)\b.*| \([^()]+:\d+\).*/, '');
    const offset = Number(/ \+ (\w+)/.exec(text)?.[1] ?? 0);
    const hasSymbol = !/^(?:0x[\da-f]+|0|\?\?\?)$/.test(symbol);
    const routine = hasSymbol ? symbol : `${module}+0x${offset.toString(16)}`;
    return [{ routine, module, location, isLibrary: SYSTEM_IMAGE.test(module) || systemImages.includes(module) }];
  });
}

/** Reads the text form: a `.crash` file, an older `.ips`, or the translated report that Console shows. */
export function readAppleText(text: string): AppleReport | undefined {
  const lines = text.split('\n').map((line) => line.slice(0, LONGEST_LINE).trimEnd());
  const at = lines.findIndex((line) => EXCEPTION.test(line));
  const [, exception, signal] = EXCEPTION.exec(lines[at] ?? '') ?? [];
  if (!exception) return undefined;
  const readReason = (heading: RegExp) => readParagraph(lines, heading).slice(0, MOST_REASON_LINES);
  // An uncaught exception aborts the program far from where it was raised.
  const raised = readCalls(lines, /^(?:Last Exception Backtrace|Application Specific Backtrace 1):/);
  return {
    program: findValue(lines, /^Process:\s+([^[]+)/) ?? 'Application',
    version: findValue(lines, /^Version:\s+(\d\S*)/),
    system: findValue(lines, /^OS Version:\s+(.*)/),
    time: findValue(lines, /^Date\/Time:\s+(.*)/),
    exception,
    signal,
    reasons: [
      readReason(/^Dyld Error Message:/).join(' '),
      ...readReason(/^Application Specific Information:/),
      readReason(/^Termination Reason:/).join(' '),
      findValue(lines, /^Termination Description:\s+(.*)/),
      findValue(lines, /^Exception (?:Subtype:|Codes:(?=\s+KERN_))\s+(.*)/),
    ],
    calls: raised.length ? raised : readCalls(lines, /^Thread \d+ Crashed:.*/),
    line: at + 1,
  };
}
