import { baseName } from '../../extraction/languages/language.ts';
import { withoutParameters } from '../../extraction/languages/native.ts';
import { type Crash, describeCall, findMoment, findValue, type NativeCall } from './crash.ts';
import type { Report, ReportFormat } from './report-scanner.ts';

const OPENING =
  /# (?:A fatal error has been detected by|An unexpected error has been detected by|There is insufficient memory for) (?:the )?(?:Java Runtime|HotSpot Virtual)/;
const SECTION = /^-{10,} +[A-Z] [A-Z] /;
const LAST_LINE = /^(?:END\.$|elapsed time: \d)/;
/** Ends a report that was cut off. */
const LOG_RECORD = /^\[?\d{4}-\d\d-\d\d[ T]\d/;
/** Some JVMs leave out the line end between the problematic frame and the next `#`. */
const NATIVE_FRAME = /^[CV] +(?:\[([^\]]*?)(\+0x[\da-f]+)?\]|0x[\da-f]+)[\s#]*(.*)/;
const JAVA_FRAME = /^[JjA] +(?:\d+%? +)?!? ?(?:(?:[Cc][12]|jvmci) +)?([^\s(]+)\(/;
const RUNTIME_MODULE =
  /^(?:lib(?:c|jvm|pthread|stdc\+\+|system_\w+)[.-]|(?:jvm|ntdll|kernel\w+|ucrtbase|msvcr\w+)\.dll)/i;
const RUNTIME_CLASS = /^(?:java|javax|jdk|sun)\./;

function readFrame(line: string): NativeCall | undefined {
  const method = JAVA_FRAME.exec(line)?.[1];
  if (method) return { routine: method, isLibrary: RUNTIME_CLASS.test(method) };
  const [frame, module, offset = '', symbol = ''] = NATIVE_FRAME.exec(line) ?? [];
  if (!frame) return undefined;
  const routine = withoutParameters(symbol.replace(/\+0x[\da-f]+.*/, '')) || (module ? module + offset : '??');
  const location = /\(([\w.]+:\d+)\)$/.exec(symbol)?.[1];
  return { routine, module, location, isLibrary: !module || RUNTIME_MODULE.test(module) };
}

function linesUnder(lines: string[], heading: string): string[] {
  const start = lines.findIndex((line) => line.startsWith(heading));
  const end = lines.indexOf('', start);
  return start < 0 ? [] : lines.slice(start, end < 0 ? undefined : end);
}

/** The header's first paragraph: a signal, a failed assertion, or an allocation that failed. */
function readCause(header: string[]): { code?: string; text: string } {
  if (header[0]?.includes('insufficient memory')) {
    return {
      text: ['out of native memory', findValue(header, /^(Native memory .*|Cannot .*)/)].filter(Boolean).join(': '),
    };
  }
  const start = header.findIndex((line, index) => index > 0 && line);
  const [first = '', second = ''] = start < 0 ? [] : header.slice(start);
  const code = /^(SIG[A-Z]+|EXCEPTION_\w+)/.exec(first)?.[1];
  const failure = first.replace(/,? (?:at pc|pid)=.*/, '').replace(/\(.*[/\\]/, '(');
  return { code, text: code ?? [failure, second].filter(Boolean).join(': ') };
}

/** The main class or the jar, which is the first word that is no option. */
function findProgram(lines: string[]): string | undefined {
  const command = findValue(lines, /^java_command: ([^<].*)/) ?? findValue(lines, /^Command Line: (.*)/);
  const word = command?.split(' ').find((candidate) => !candidate.startsWith('-'));
  return word && baseName(word).replace(/\.jar$/, '');
}

function describe({ lines, firstLine }: Report): Crash[] {
  const headerLines = lines.filter((line) => line.startsWith('#'));
  const header = headerLines.map((line) => line.slice(1).trim());
  const { code, text } = readCause(header);
  const problematic = readFrame(header[header.indexOf('Problematic frame:') + 1] ?? '');
  const nativeLines = linesUnder(lines, 'Native frames:');
  const javaLines = linesUnder(lines, 'Java frames:');
  // The native stack runs on through the Java frames where the JVM can walk it that far.
  const stack = nativeLines.some((line) => JAVA_FRAME.test(line)) ? nativeLines : [...nativeLines, ...javaLines];
  const calls = stack.flatMap((line) => readFrame(line) ?? []);
  if (problematic && !calls.length) calls.push(problematic);
  const place = problematic ? ` in ${describeCall(problematic)}` : '';
  const thread = findValue(lines, /^Current thread .*?"([^"]+)"/);
  return [
    {
      headline: `JVM crashed: ${text.replace(/ \d+ bytes/, ' memory')}${place}`,
      message: `The JVM crashed: ${text}${place}${thread ? `, in thread "${thread}"` : ''}`,
      line: firstLine,
      excerpt: [...headerLines, '', ...stack],
      moment: findMoment(findValue(lines, /^[Tt]ime: (.*?)(?: elapsed time.*)?$/)),
      program: findProgram(lines) ?? 'java',
      calls,
      codes: [code],
      attributes: {
        ...(problematic?.module && { Module: problematic.module }),
        JavaVersion: findValue(header, /^JRE version:.*?\(?(\d[\w.+-]*)(?:\) \(|$)/),
      },
    },
  ];
}

/** The JVM's fatal error log, `hs_err_pid….log`, or its header alone, which the JVM also writes to the console. */
export const hsErrFormat: ReportFormat = {
  marks: ['Java R'],
  opens: OPENING,
  describe,

  follow() {
    let part: 'header' | 'sections' | 'done' = 'header';
    return (line) => {
      if (part === 'done' || OPENING.test(line) || LOG_RECORD.test(line)) return false;
      if (SECTION.test(line)) part = 'sections';
      if (part === 'header') return /^(?:#|$|\[(?:thread \d+ also|error occurred))/.test(line);
      if (LAST_LINE.test(line)) part = 'done';
      return true;
    };
  },
};
