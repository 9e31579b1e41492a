import { mainTrace } from '../../trace-nodes.ts';
import { type Crash, findMoment, findValue, type NativeCall } from './crash.ts';
import type { Report, ReportFormat } from './report-scanner.ts';

const DEADLOCK = 'Found one Java-level deadlock';
const THREAD = /^"(.*)"(?::$| - Thread t@| .*\b(?:tid|nid|prio|Id)=)/;
const HEADINGS =
  /^(?:$|=+$|Threads class SMR|_java_thread_list|_to_delete_list|0x[\da-f]+|\}$|JNI global ref|Found (?:one|\d+|a total)|Java stack information|Heap$|No deadlocks)/;
const WITHIN_THREAD =
  /^\s*(?:at \S+\(|- |java\.lang\.Thread\.State|Locked ownable|waiting (?:to|for) |which is held|in JNI|No compile task|Compiling:|Carrying virtual)/;
const RUNTIME_CLASS = /^(?:java|javax|jdk|sun)\./;

/** Each thread's lines. A deadlock's section lists its threads twice: with their locks, and then with their stacks. */
function splitThreads(lines: string[]): { name: string; lines: string[] }[] {
  const threads: { name: string; lines: string[] }[] = [];
  for (const line of lines) {
    const name = THREAD.exec(line)?.[1];
    if (name === undefined) threads.at(-1)?.lines.push(line);
    else threads.push({ name, lines: [] });
  }
  return threads;
}

function readCalls(lines: string[]): NativeCall[] {
  const [thrown] =
    mainTrace(['Error', ...lines.filter((line) => /^\s*at /.test(line)).map((line) => line.trim())]) ?? [];
  return (thrown?.frames ?? []).map((routine, index) => ({
    routine,
    location: thrown?.locations?.[index]?.replace(/^.*\//, ''),
    isLibrary: RUNTIME_CLASS.test(routine),
  }));
}

/** The JVM also lists threads that only wait for a deadlocked one. They are no part of the cycle. */
function findCycle(holders: Map<string, string | undefined>): string[] {
  const path: string[] = [];
  let name = [...holders.keys()][0];
  while (name !== undefined && !path.includes(name)) {
    path.push(name);
    name = holders.get(name);
  }
  return name === undefined ? path : path.slice(path.indexOf(name));
}

function describe({ lines, firstLine, lineAbove }: Report): Crash[] {
  const starts = lines.flatMap((line, index) => (line.startsWith(DEADLOCK) ? [index] : []));
  const dumped = starts.length ? splitThreads(lines.slice(0, starts[0])) : [];
  return starts.map((start, index) => {
    const section = lines.slice(start, starts[index + 1]);
    const listed = splitThreads(section);
    const waiting = listed.filter((thread) => thread.lines.some((line) => line.includes('which is held by')));
    const holders = new Map(waiting.map((thread) => [thread.name, findValue(thread.lines, /held by "(.*)"/)]));
    const stuck = findCycle(holders).map((name) => {
      const stacks = [...listed, ...dumped].filter((thread) => thread.name === name);
      const calls = stacks.map((thread) => readCalls(thread.lines)).find((stack) => stack.length) ?? [];
      const lock = findValue(stacks[0]?.lines ?? [], /, \(?a ([\w.$]+)/) ?? 'a lock';
      return { name, calls, lock, place: calls.find(({ isLibrary }) => !isLibrary)?.routine };
    });
    const waits = stuck.map(
      ({ name, lock, place }) =>
        `"${name}" waits${place ? ` in ${place}` : ''} for ${lock}, held by "${holders.get(name) ?? '?'}"`,
    );
    const places = [...new Set(stuck.flatMap(({ place }) => place?.split('.').slice(-2).join('.') ?? []))].sort();
    return {
      headline: places.length ? `Java deadlock in ${places.join(' and ')}` : 'Java deadlock',
      message: ['Java deadlock', waits.join('; ')].filter(Boolean).join(': '),
      line: firstLine + start,
      excerpt: section,
      moment: findMoment(lineAbove),
      program: 'java',
      calls: stuck[0]?.calls,
      attributes: { JavaVersion: /^Full thread dump .*\((\d[\w.+-]*) /.exec(lines[0] ?? '')?.[1] },
    };
  });
}

/** What jstack, `jcmd Thread.print` and `kill -3` write. Only a deadlock is a finding: threads wait in any JVM. */
export const threadDumpFormat: ReportFormat = {
  marks: ['Full t', 'Java-l'],
  // A thread opens a report too, as a log's record may have come in the middle of the dump.
  opens: new RegExp(String.raw`Full thread dump |${DEADLOCK}:|"[^"]*" [^"]*\btid=0x[\da-f]+ +nid=`),
  describe,

  follow() {
    let isInHeap = false;
    return (line) => {
      isInHeap = line === 'Heap' || (isInHeap && line.startsWith(' '));
      return isInHeap || WITHIN_THREAD.test(line) || THREAD.test(line) || HEADINGS.test(line);
    };
  },
};
