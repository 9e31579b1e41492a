import { mainTrace } from '../../trace-nodes.ts';
import { type Crash, findMoment, findValue, type NativeCall } from './crash.ts';
import type { Report, ReportFormat } from './report-scanner.ts';

const DEADLOCK = 'Found one Java-level deadlock';
const THREAD = /^"(.*?)"(?::$| - Thread t@| .*\b(?:tid|nid|prio|Id)=)/;
const HEADINGS =
  /^(?:$|=+$|Threads class SMR|_java_thread_list|_to_delete_list|0x[\da-f]+|\}$|JNI global ref|Found (?:one|\d+|a total)|Java stack information|Heap$|No deadlocks)/;
const WITHIN_THREAD =
  /^\s*(?:at \S+\(|- |java\.lang\.Thread\.State|Locked ownable|Number of locked|\.\.\.$|waiting (?:to|for) |which is held|in JNI|No compile task|Compiling:|Carrying virtual)/;
/** ThreadMXBean's own wording, and that of VisualVM and Spring Boot. */
const THREAD_ID = /(?: Id=| t@)(\d+)/;
const OWNED_LOCK = /(?: on ([\w.$]+)@\w+|\(a ([\w.$]+)\)) owned by ".*"(?: Id=| t@)(\d+)/;
const RUNTIME_CLASS = /^(?:java|javax|jdk|sun)\./;

interface Thread {
  name: string;
  heading: string;
  /** The heading's index among the lines. */
  start: number;
  lines: string[];
}

interface Deadlock {
  start: number;
  excerpt: string[];
  stuck: { name: string; holder?: string; lock?: string; calls: NativeCall[] }[];
}

/** Each thread's lines. A deadlock's section lists its threads twice: with their locks, and then with their stacks. */
function splitThreads(lines: string[]): Thread[] {
  const threads: Thread[] = [];
  for (const [start, line] of lines.entries()) {
    const name = THREAD.exec(line)?.[1];
    if (name === undefined) threads.at(-1)?.lines.push(line);
    else threads.push({ name, heading: line, start, lines: [] });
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

function findReportedDeadlocks(lines: string[]): Deadlock[] {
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
      const lock = findValue(stacks[0]?.lines ?? [], /, \(?a ([\w.$]+)/);
      return { name, holder: holders.get(name), lock, calls };
    });
    return { start, excerpt: section, stuck };
  });
}

/** A dump from ThreadMXBean reports no deadlock, but names the owner of each lock that a thread waits for. */
function findOwnerCycles(lines: string[]): Deadlock[] {
  const deadlocks: Deadlock[] = [];
  const seen = new Set<string>();
  const waits = new Map<string, { thread: Thread; lock: string | undefined; owner: string }>();
  for (const thread of splitThreads(lines)) {
    const id = THREAD_ID.exec(thread.heading)?.[1];
    if (!id) continue;
    // The same thread again starts the next dump.
    if (seen.has(id)) {
      seen.clear();
      waits.clear();
    }
    seen.add(id);
    const text = [thread.heading, ...thread.lines].join('\n');
    const [, named, described, owner] = OWNED_LOCK.exec(text) ?? [];
    if (!owner || text.includes('TIMED_WAITING')) continue;
    const own = { thread, lock: named ?? described, owner };
    waits.set(id, own);
    // A cycle shows once, when its last thread is read.
    const path = new Set([own]);
    let next = waits.get(owner);
    while (next && !path.has(next)) {
      path.add(next);
      next = waits.get(next.owner);
    }
    if (next !== own) continue;
    const cycle = [...path].sort((a, b) => a.thread.start - b.thread.start);
    deadlocks.push({
      start: cycle[0]?.thread.start ?? 0,
      excerpt: cycle.flatMap((wait) => [wait.thread.heading, ...wait.thread.lines]),
      stuck: cycle.map((wait) => ({
        name: wait.thread.name,
        holder: waits.get(wait.owner)?.thread.name,
        lock: wait.lock,
        calls: readCalls(wait.thread.lines),
      })),
    });
  }
  return deadlocks;
}

const findPlace = (calls: NativeCall[]): string | undefined => calls.find(({ isLibrary }) => !isLibrary)?.routine;

function describe({ lines, firstLine, lineAbove }: Report): Crash[] {
  const reported = findReportedDeadlocks(lines);
  return (reported.length > 0 ? reported : findOwnerCycles(lines)).map(({ start, excerpt, stuck }) => {
    const waits = stuck.map(({ name, holder = '?', lock = 'a lock', calls }) => {
      const place = findPlace(calls);
      return `"${name}" waits${place ? ` in ${place}` : ''} for ${lock}, held by "${holder}"`;
    });
    const routines = stuck.flatMap(({ calls }) => findPlace(calls)?.split('.').slice(-2).join('.') ?? []);
    const places = [...new Set(routines)].sort();
    return {
      headline: places.length ? `Java deadlock in ${places.join(' and ')}` : 'Java deadlock',
      message: ['Java deadlock', waits.join('; ')].filter(Boolean).join(': '),
      line: firstLine + start,
      excerpt,
      moment: findMoment(lineAbove),
      program: 'java',
      calls: stuck[0]?.calls,
      attributes: { JavaVersion: /^Full thread dump .*\((\d[\w.+-]*) /.exec(lines[0] ?? '')?.[1] },
    };
  });
}

/** What jstack, jcmd, `kill -3` and ThreadMXBean write. Only a deadlock is a finding: threads wait in any JVM. */
export const threadDumpFormat: ReportFormat = {
  marks: ['Full t', 'Java-l', '" Id=', '" t@'],
  // A thread opens a report too, as a log's record may have come in the middle of the dump.
  opens: new RegExp(
    String.raw`Full thread dump |${DEADLOCK}:|"[^"]*" (?:[^"]*\btid=0x[\da-f]+ +nid=|(?:daemon )?(?:prio=\d+ )?Id=\d+ [A-Z]{3}|- Thread t@\d)`,
  ),
  describe,

  follow() {
    let isInHeap = false;
    return (line) => {
      isInHeap = line === 'Heap' || (isInHeap && line.startsWith(' '));
      return isInHeap || WITHIN_THREAD.test(line) || THREAD.test(line) || HEADINGS.test(line);
    };
  },
};
