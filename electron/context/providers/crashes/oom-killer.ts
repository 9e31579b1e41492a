import { parseJsonObject, textAt } from '../../../intake/json.ts';
import { parseLogTime } from '../log/timestamps.ts';
import { type Crash, findHost, findMoment, findValue } from './crash.ts';
import type { CrashScanner } from './report-scanner.ts';

const KILLED =
  /(?:(?:Memory cgroup o|O)ut of memory[^:]{0,40}: )?Killed process (\d+)(?:, UID \d+,)? \((.{1,64}?)\)(?=[ ,.]|$)/;
/** Kernels before 5.1 announce their choice, and then may kill one of its children in its place. */
const CHOSEN = /ut of memory[^:]{0,40}: [Kk]ill process \d+ /;
const INVOKED = ' invoked oom-killer';
const DETAIL = /oom-kill:constraint=|killed as a result of limit of |(?:memory|swap|kmem): usage \d+kB, limit /;
const LONGEST_LINE = 4_000;
const MOST_DETAILS = 20;

const formatKilobytes = (written: string): string =>
  `${Math.round(Number(written) / 1024).toLocaleString('en-US')} MiB`;

/** The journal's JSON holds the time and the host in fields. Other forms have them before the message. */
function readOrigin(line: string, prefix: string): Pick<Crash, 'moment' | 'host'> {
  const fields = line.startsWith('{') ? parseJsonObject(line) : undefined;
  const microseconds = textAt(fields, '__REALTIME_TIMESTAMP');
  if (microseconds) return { moment: parseLogTime(microseconds, 'mdy'), host: textAt(fields, '_HOSTNAME') };
  return { moment: findMoment(prefix) ?? findMoment(line), host: findHost(prefix) };
}

/**
 * Finds the kills of the kernel's OOM killer. Its report has no clear end, and the kernel's other messages come in
 * between, so only the lines that are known to be the killer's are taken.
 */
export class OomScanner implements CrashScanner {
  readonly marks = ['Killed process', 'Kill process', '-kille'];
  private details: string[] = [];
  private firstLine = 0;

  constructor(private readonly onCrash: (crash: Crash) => void) {}

  get isOpen(): boolean {
    return this.details.length > 0;
  }

  take(line: string, number: number): boolean {
    if (line.length > LONGEST_LINE || !/oom|emory|illed |usage /.test(line)) return false;
    const killed = KILLED.exec(line);
    if (killed && /ut of memory|total-vm/.test(line)) {
      this.onCrash(this.describe(killed, number));
      this.details = [];
      return true;
    }
    if (line.includes('oom_reaper: reaped')) return true;
    if (line.includes(INVOKED)) this.finish();
    else if (!CHOSEN.test(line) && !DETAIL.test(line)) return false;
    if (!this.isOpen && line.includes(': usage ')) return false;
    if (!this.isOpen) this.firstLine = number;
    if (this.details.length < MOST_DETAILS) this.details.push(line);
    return true;
  }

  /** A log may end, or the kernel may hold its messages back, before the victim is named. */
  finish(): void {
    const excerpt = this.details;
    const [first] = excerpt;
    this.details = [];
    if (!first) return;
    const victim = findValue(excerpt, /(?:,task=|ill process \d+ \()([^,)]+)/);
    const headline = `Out of memory: the kernel ${victim ? `chose to kill ${victim}` : 'called its OOM killer'}`;
    this.onCrash({
      headline,
      message: headline,
      line: this.firstLine,
      excerpt,
      ...readOrigin(first, first),
      program: victim ?? 'kernel',
      codes: ['OOMKilled'],
      attributes: {},
    });
  }

  private describe(killed: RegExpExecArray, line: number): Crash {
    const [, pid, program = ''] = killed;
    const excerpt = [...this.details, killed.input];
    const isOverLimit = excerpt.some((text) => /Memory cgroup out of|CONSTRAINT_MEMCG|as a result of limit/.test(text));
    const group = isOverLimit ? findValue(excerpt, /(?:oom_memcg=|as a result of limit of )([^\s,"]+)/) : undefined;
    const limit = isOverLimit ? findValue(excerpt, /memory: usage \d+kB, limit (\d+)kB/) : undefined;
    const resident = findValue(excerpt, /anon-rss:(\d+)kB/);
    const cause = isOverLimit ? 'Memory cgroup out of memory' : 'Out of memory';
    const parts = [
      `${cause}: Killed process ${pid} (${program})`,
      resident && `which used ${formatKilobytes(resident)}`,
      limit && `at a limit of ${formatKilobytes(limit)}`,
      group && `in ${group}`,
    ];
    return {
      headline: `${cause}: the kernel killed ${program}`,
      message: parts.filter(Boolean).join(', '),
      line,
      excerpt,
      ...readOrigin(killed.input, killed.input.slice(0, killed.index)),
      program,
      codes: ['OOMKilled'],
      attributes: { Service: program },
    };
  }
}
