import type { Trace } from '../thrown.ts';

/** A trace, and the index of the first line after it. */
export interface Passage {
  trace: Trace;
  end: number;
}

/** How one language prints a failure. Every line may stand behind a prefix, such as syslog's. */
export interface Language {
  /** Found in the line at which reading starts. `MAY_OPEN` in `stack-traces.ts` has to let that line through. */
  opens: RegExp;
  /** The start of a line that can only be the middle of a trace. */
  continues: RegExp;
  read(lines: string[], start: number): Passage | undefined;
}

const LONGEST_PREFIX = 200;

/** Matches the prefix of the same writer's other lines, in which only numbers and padding differ. */
export function prefixPattern(prefix: string): RegExp {
  const shape = prefix
    .slice(0, LONGEST_PREFIX)
    .trimEnd()
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/\s*\d[\d\s]*|\s+/g, (run) => (/\d/.test(run) ? '[\\d\\s]+' : '\\s+'));
  return new RegExp(shape ? `^${shape} ?` : `^\\s{0,${prefix.length}}`);
}

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
