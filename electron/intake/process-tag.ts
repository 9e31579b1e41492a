import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

/** The pattern of a tag: the machine, the process id, and the start time where the system tells it. */
export const PROCESS_TAG = '[\\da-f]{8}-\\d+-\\d+';
const UNKNOWN_START = '0';

function readOr(fallback: string, read: () => string | undefined): string {
  try {
    return read() ?? fallback;
  } catch {
    return fallback;
  }
}

/** Containers can share a host name and still count their processes apart. */
const tagThisMachine = (): string =>
  createHash('sha256')
    .update(hostname())
    .update(readOr('', () => readlinkSync('/proc/self/ns/pid')))
    .digest('hex')
    .slice(0, 8);

/** Tells a process from an earlier one with the same id. It is the 20th field after the command's name. */
const readStartTime = (pid: number): string =>
  readOr(UNKNOWN_START, () => readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ').at(-1)?.split(' ')[19]);

export const tagThisProcess = (): string => `${tagThisMachine()}-${process.pid}-${readStartTime(process.pid)}`;

/** Undefined for a process of another machine. */
export function hasEnded(tag: string): boolean | undefined {
  const [machine, pid, started] = tag.split('-');
  if (machine !== tagThisMachine()) return undefined;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
  const current = readStartTime(Number(pid));
  return current !== UNKNOWN_START && current !== started;
}
