import type { StackFrame } from '#shared/incident-model.ts';
import { type ContextCollector, definedValues } from '../../collector.ts';
import { type Call, listStackFrames, thrownFromCalls } from '../../extraction/thrown.ts';
import { hostNode, serviceNode } from '../../infrastructure-nodes.ts';
import { type Moment, type Occurrences, occurredAt } from '../../occurrences.ts';
import { parseLogTime, TIMESTAMP } from '../log/timestamps.ts';

const ANY_TIME = new RegExp(TIMESTAMP, 'u');

export interface NativeCall extends Call {
  /** The library or executable that holds the routine. */
  module?: string;
}

/** What a report says of a program that died or hangs. */
export interface Crash {
  /** Free of ids and addresses, so that it is the same each time this crash happens. */
  headline: string;
  message: string;
  line: number;
  /** The lines of the report that matter. */
  excerpt: string[];
  moment?: Moment;
  host?: string;
  program: string;
  calls?: NativeCall[];
  /** The signal and the like. */
  codes?: (string | undefined)[];
  attributes: Record<string, string | undefined>;
}

export const findOwnCall = (calls: NativeCall[]): NativeCall | undefined =>
  calls.find(({ isLibrary }) => !isLibrary) ?? calls[0];

/** `flush (libspool.so)`. A routine without a symbol is named after its module already. */
export function describeCall({ routine, module }: NativeCall): string {
  return module && !routine.startsWith(module) ? `${routine} (${module})` : routine;
}

/** The first group of the first line that matches. */
export function findValue(lines: string[], pattern: RegExp): string | undefined {
  for (const line of lines) {
    const value = pattern.exec(line)?.[1]?.trim();
    if (value) return value;
  }
  return undefined;
}

export function findMoment(text: string | undefined): Moment | undefined {
  const time = ANY_TIME.exec(text ?? '')?.[0];
  return time ? parseLogTime(time, 'mdy') : undefined;
}

/** The host in a prefix of syslog or the journal. */
export const findHost = (prefix: string): string | undefined =>
  /:\d\d\S{0,20} ([A-Za-z][\w.-]*) [\w.-]+(?:\[\d+\])?: /.exec(prefix)?.[1];

/** Where the source is unknown, the module is the file. */
const listFrames = (calls: NativeCall[]): StackFrame[] =>
  listStackFrames(thrownFromCalls('', '', calls)).map((frame, index) => ({ file: calls[index]?.module, ...frame }));

export function collectCrash(
  collector: ContextCollector,
  crash: Crash,
  repeats?: { count: number; occurrences?: Occurrences },
): void {
  const { headline, message, line, calls = [] } = crash;
  const program = serviceNode(collector, crash.program);
  const host = crash.host && hostNode(collector, crash.host);
  collector.link(host, program, 'runs');
  const own = findOwnCall(calls);
  collector.finding({
    severity: 'error',
    basis: 'crash',
    headline,
    message,
    line,
    nodeId: program,
    involves: host ? [host] : [],
    example: crash.excerpt.join('\n').trim(),
    occurrences: occurredAt(crash.moment),
    ...repeats,
    frames: calls.length ? listFrames(calls) : undefined,
    attributes: [
      ...(crash.codes ?? []).flatMap((code) => definedValues({ ErrorCode: code })),
      ...definedValues({ StackFrame: own?.routine, Module: own?.module, ...crash.attributes }),
    ],
  });
}
