import { baseName } from '../../extraction/languages/language.ts';
import { withoutParameters } from '../../extraction/languages/native.ts';
import { type Crash, describeCall, findMoment, findOwnCall, findValue, type NativeCall } from './crash.ts';
import type { Report, ReportFormat } from './report-scanner.ts';

/** The log at a tombstone's end, the next section of a bug report, or the next tombstone. */
const AFTER_TOMBSTONE = /^(?:-{6,9} \w|\[? ?(?:\d{4}-)?\d\d-\d\d[ T]\d\d:\d\d|\*\*\* \*\*\* )/;
const FRAME = /^\s*#\d+ +pc 0*([\da-f]+) +(\S+)(.*)/;
const SYSTEM_PATH = /^\/(?:system|apex)\/|^[[<]/;
const ABORTING_MODULE = /^lib(?:c|c\+\+\w*|log|base)\.so$/;
const MOST_MESSAGE_LINES = 5;

function readFrame(line: string): (NativeCall & { isSystem: boolean }) | undefined {
  const [, address, path, rest = ''] = FRAME.exec(line) ?? [];
  if (!path) return undefined;
  // A library that is loaded from within the app's package is `base.apk!libspool.so`.
  const module = baseName(path).replace(/^.*!/, '');
  const symbol = /\((.+?)(?:\+\d+)?\)$/.exec(rest.replace(/ ?\((?:BuildId:|offset|deleted)[^)]*\)/g, ''))?.[1];
  const routine = symbol ? withoutParameters(symbol) : `${module}+0x${address}`;
  return { routine, module, isSystem: SYSTEM_PATH.test(path) };
}

/** Of the thread that crashed, which comes first. */
function readBacktrace(lines: string[]): { calls: NativeCall[]; end: number } {
  const start = lines.findIndex((line) => FRAME.test(line));
  const after = lines.findIndex((line, index) => index > start && (!FRAME.test(line) || line.includes('#00 ')));
  const end = after < 0 || start < 0 ? lines.length : after;
  const frames = lines.slice(start, end).flatMap((line) => readFrame(line) ?? []);
  const hasAppCode = frames.some(({ isSystem }) => !isSystem);
  const calls = frames.map(({ isSystem, ...call }) => ({
    ...call,
    isLibrary: (hasAppCode && isSystem) || ABORTING_MODULE.test(call.module ?? ''),
  }));
  return { calls, end };
}

function readAbortMessage(lines: string[]): string | undefined {
  const start = lines.findIndex((line) => line.startsWith('Abort message:'));
  if (start < 0) return undefined;
  const candidates = lines.slice(start, start + MOST_MESSAGE_LINES);
  const last = Math.max(
    0,
    candidates.findIndex((line) => line.endsWith("'")),
  );
  return candidates
    .slice(0, last + 1)
    .join(' ')
    .replace(/^Abort message: '?|'$/g, '')
    .trim();
}

function describe({ lines, firstLine }: Report): Crash[] {
  const signal = findValue(lines, /^signal \d+ \((SIG\w+)\)/);
  const { calls, end } = readBacktrace(lines);
  if (!signal && !calls.length) return [];
  const program = baseName(
    findValue(lines, />>> (.+) <<</) ?? findValue(lines, /^Cmdline: (\S+)/) ?? 'Android process',
  );
  const reason = readAbortMessage(lines) ?? findValue(lines, /^Cause: (.*)/);
  const own = findOwnCall(calls);
  const place = own ? ` in ${describeCall(own)}` : '';
  const kind = signal ?? 'a signal';
  return [
    {
      headline: reason ? `${kind} in ${program}: ${reason}` : `${kind}${place || ` in ${program}`}`,
      message: `${program} crashed with ${kind}${place}${reason ? `: ${reason}` : ''}`,
      line: firstLine,
      excerpt: lines.slice(0, end).filter((line) => !/^\s+\w{2,4} +[\da-f]{8,16}\b/.test(line)),
      moment: findMoment(findValue(lines, /^Timestamp: (.*)/)),
      program,
      calls,
      codes: [signal],
      attributes: {
        OperatingSystem: findValue(lines, /^Build fingerprint: '[^:]*:([\d.]+)\//)?.replace(/^/, 'Android '),
      },
    },
  ];
}

/** Android's report of a crash in native code. */
export const tombstoneFormat: ReportFormat = {
  marks: ['*** **'],
  opens: /\*\*\*(?: \*\*\*){15}/,
  follow: () => (line) => !AFTER_TOMBSTONE.test(line),
  describe,
};
