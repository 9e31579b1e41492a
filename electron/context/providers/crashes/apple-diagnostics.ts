// Apple's reports of programs that did not crash: those ended for want of memory, and those that hung.
import { formatCount } from '#shared/wording.ts';
import type { DataDocument } from '../../../intake/data-document.ts';
import { isJsonObject, objectsAt, textAt } from '../../../intake/json.ts';
import { SYSTEM_IMAGE } from './apple-report.ts';
import { type Crash, describeCall, findMoment, findOwnCall, findValue, type NativeCall } from './crash.ts';

const MEBIBYTE = 1024 * 1024;
/** The system ends idle services all the time, and starts them again when they are needed. */
const ROUTINE_REASON = /idle/;
const SAMPLED_FRAME = /^\s*\d+\s+(\S.*?)(?: \+ \d+)? \((?:[^()]* in )?([^()]+?)(?: \+ (\d+))?\)(?: \[0x[\da-f]+\].*)?$/;
const LONGEST_LINE = 2_000;

/** A JetsamEvent lists every process, and gives a reason for each that it ended. */
export function describeMemoryKills({ values, lineOf }: DataDocument): Crash[] {
  const body = values.filter(isJsonObject).find(({ processes }) => processes);
  const pageBytes = Number(textAt(body, 'memoryStatus.pageSize'));
  return objectsAt(body, 'processes').flatMap((listed) => {
    const program = textAt(listed, 'name');
    const reason = textAt(listed, 'reason');
    if (!program || !reason || ROUTINE_REASON.test(reason)) return [];
    const mebibytes = Math.round((Number(listed.rpages) * pageBytes) / MEBIBYTE);
    const headline = `Out of memory: the system ended ${program} (${reason})`;
    return {
      headline,
      message: mebibytes ? `${headline}, which used ${formatCount(mebibytes)} MiB` : headline,
      line: lineOf(listed),
      excerpt: [JSON.stringify(listed, null, 2)],
      moment: findMoment(textAt(body, 'date')),
      program,
      codes: [reason],
      attributes: { OperatingSystem: textAt(body, 'build')?.replace(/ \(.*/, '') },
    };
  });
}

function readSampledCall(line: string): NativeCall[] {
  const [, symbol, module = '', offset = '0'] = SAMPLED_FRAME.exec(line) ?? [];
  if (!symbol) return [];
  const routine = symbol === '???' ? `${module}+0x${Number(offset).toString(16)}` : symbol;
  return [{ routine, module, isLibrary: SYSTEM_IMAGE.test(module) || module === 'HIToolbox' }];
}

/** A report of a hang or spin has the stack in which the main thread spent most of the time, outermost call first. */
export function describeHang(text: string): Crash {
  const lines = text.split('\n').map((line) => line.slice(0, LONGEST_LINE).trimEnd());
  const start = lines.findIndex((line) => line.startsWith('Heaviest stack for '));
  const end = lines.indexOf('', start);
  const stack = start < 0 ? [] : lines.slice(start, end < 0 ? undefined : end);
  const calls = stack.flatMap(readSampledCall).reverse();
  const program = findValue(lines, /^Command:\s+(.*)/) ?? 'Application';
  const duration = findValue(lines, /^Duration:\s+([\d.]+s)/);
  const own = findOwnCall(calls);
  const place = own ? ` in ${describeCall(own)}` : '';
  return {
    headline: `${program} hung${place}`,
    message: `${program} hung${duration ? ` for ${duration}` : ''}${place}`,
    line: Math.max(1, start + 1),
    excerpt: stack,
    moment: findMoment(findValue(lines, /^Date\/Time:\s+(.*)/)),
    program,
    calls,
    attributes: { OperatingSystem: findValue(lines, /^OS Version:\s+([^(]*)/) },
  };
}
