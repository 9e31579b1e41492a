import { describe, expect, it } from 'vitest';
import { analyze } from '../../../testing/fixtures.ts';

// All reports here are made up.
const HS_ERR_HEADER = `#
# A fatal error has been detected by the Java Runtime Environment:
#
#  SIGSEGV (0xb) at pc=0x00007f01, pid=4411, tid=4420
#
# JRE version: OpenJDK Runtime Environment (21.0.2+13) (build 21.0.2+13)
# Problematic frame:
# C  [libc.so.6+0x12]  strlen+0x14
#`;
const HS_ERR = `${HS_ERR_HEADER}

---------------  S U M M A R Y ------------

Command Line: -Xmx2g example.heron.Main
Time: Mon Mar  2 10:00:00 2026 UTC elapsed time: 81.2 seconds (0d 0h 1m 21s)

Native frames: (J=compiled Java code, j=interpreted, Vv=VM code, C=native code)
C  [libc.so.6+0x12]  strlen+0x14
C  [libscan.so+0x34]  Scan::page(int)+0x2  (scan.cpp:7)

Java frames: (J=compiled Java code, j=interpreted, Vv=VM code)
J 106 c2 example.heron.Scan.page(I)V (61 bytes) @ 0x01 [0x02+0x5a0]

Event: 0.1 Thread 0x01 Exception <a 'java/lang/NoSuchMethodError': failed>
END.`;
const THREADS = `2026-03-02 10:00:00
Full thread dump OpenJDK 64-Bit Server VM (21.0.2+13 mixed mode):

"payer" #12 prio=5 tid=0x02 nid=0x12 waiting for monitor entry
   java.lang.Thread.State: BLOCKED (on object monitor)
\tat example.Ledger.debit(Ledger.java:41)

"refunder" #13 prio=5 tid=0x03 nid=0x13 waiting on condition
   java.lang.Thread.State: WAITING (parking)
\tat jdk.internal.misc.Unsafe.park(java.base@21.0.2/Native Method)
\tat example.ErrorLog.credit(ErrorLog.java:58)

JNI global refs: 15, weak refs: 0
`;
const DEADLOCK = `${THREADS}
Found one Java-level deadlock:
=============================
"bystander":
  waiting to lock monitor 0x0b (object 0x1b, a example.Account),
  which is held by "payer"
"payer":
  waiting to lock monitor 0x0a (object 0x1a, a example.Account),
  which is held by "refunder"
"refunder":
  waiting for ownable synchronizer 0x1b, (a example.Gate),
  which is held by "payer"

Found 1 deadlock.`;
const TOMBSTONE = `${'*** '.repeat(16).trim()}
Build fingerprint: 'example/wren/wren:14/X1/100:user/release-keys'
Timestamp: 2026-03-02 10:00:00.123456789+0100
pid: 4411, tid: 4420, name: spool  >>> example.heron <<<
signal 6 (SIGABRT), code -1 (SI_QUEUE), fault addr --------
Abort message: 'no such page'

backtrace:
      #00 pc 0000000000051234  /apex/runtime/lib64/libc.so (abort+164) (BuildId: ab12)
      #01 pc 0000000000001234  /data/app/x/base.apk!libspool.so (offset 0x1000) (Spool::flush(int)+20)`;
const APPLE_TEXT = `Process:               Heron Desk [4411]
Version:               4.2 (420)
Date/Time:             2026-03-02 10:00:00.0000 +0100

Exception Type:        EXC_CRASH (SIGABRT)
Termination Reason:    Namespace SIGNAL, Code 6 Abort trap: 6

Application Specific Information:
*** Terminating app due to uncaught exception 'NSRangeException', reason: 'no page'
abort() called

Last Exception Backtrace:
0   CoreFoundation  \t0x0001 __exceptionPreprocess + 164
1   Heron Desk      \t0x0002 Spool.flush() + 20 (Spool.swift:88)
2   Heron Desk      \t0x0003 0x1000 + 255

Thread 0 Crashed:: Dispatch queue: main
0   libsystem_kernel.dylib  0x0004 __pthread_kill + 8`;
const APPLE_JSON = `{"app_name":"Heron","timestamp":"2026-03-02 10:00:00.00 +0100","bug_type":"309"}\n${JSON.stringify({
  exception: { type: 'EXC_BAD_ACCESS', signal: 'SIGSEGV' },
  faultingThread: 1,
  threads: [
    { frames: [{ symbol: 'idle', imageIndex: 1 }] },
    {
      frames: [
        { imageOffset: 16, imageIndex: 0 },
        { symbol: 'flush', imageIndex: 1, sourceFile: 'spool.m', sourceLine: 8 },
      ],
    },
  ],
  usedImages: [{ name: 'libz.dylib', path: '/usr/lib/libz.dylib' }, { name: 'Heron' }],
})}`;
const OOM = `heron invoked oom-killer: gfp_mask=0xcc0, order=0
memory: usage 524288kB, limit 524288kB, failcnt 9
oom-kill:constraint=CONSTRAINT_MEMCG,oom_memcg=/shop,task=heron,pid=4411,uid=0
Memory cgroup out of memory: Killed process 4411 (heron) total-vm:900000kB, anon-rss:512000kB
oom_reaper: reaped process 4411 (heron), now anon-rss:0kB`;

const read = (file: string) => analyze({ file });
const behind = (prefix: string, text: string) => text.replace(/^/gm, prefix);
const SYSLOG = 'Mar  2 10:00:00 quarry1 kernel: [ 92.200900] ';

it.each([
  {
    provider: 'hs-err',
    text: HS_ERR,
    headline: 'JVM crashed: SIGSEGV in strlen (libc.so.6)',
    firstSeen: '2026-03-02T10:00:00Z',
    frames: [
      { routine: 'strlen' },
      { routine: 'Scan::page', file: 'scan.cpp', line: 7 },
      { routine: 'example.heron.Scan.page' },
    ],
  },
  {
    provider: 'hs-err',
    text: '#\n# There is insufficient memory for the Java Runtime Environment to continue.\n# Native memory allocation (mmap) failed to map 65536 bytes',
    headline: 'JVM crashed: out of native memory: Native memory allocation (mmap) failed to map memory',
  },
  {
    provider: 'hs-err',
    text: '# A fatal error has been detected by the Java Runtime Environment:\n#\n#  Internal Error (/src/vm/gc.cpp:31), pid=1\n#  guarantee(x) failed: no',
    headline: 'JVM crashed: Internal Error (gc.cpp:31): guarantee(x) failed: no',
  },
  {
    provider: 'thread-dump',
    text: `4411:\n${DEADLOCK}`,
    headline: 'Java deadlock in ErrorLog.credit and Ledger.debit',
    message:
      'Java deadlock: "payer" waits in example.Ledger.debit for example.Account, held by "refunder"; "refunder" waits in example.ErrorLog.credit for example.Gate, held by "payer"',
    frames: [{ routine: 'example.Ledger.debit', file: 'Ledger.java', line: 41 }],
  },
  {
    provider: 'tombstone',
    text: TOMBSTONE,
    message: 'example.heron crashed with SIGABRT in Spool::flush (libspool.so): no such page',
    firstSeen: '2026-03-02T09:00:00.123Z',
  },
  {
    provider: 'apple-crash',
    text: APPLE_TEXT,
    headline:
      "EXC_CRASH in Heron Desk: Terminating app due to uncaught exception 'NSRangeException', reason: 'no page'",
    firstSeen: '2026-03-02T09:00:00Z',
    frames: [
      { file: 'CoreFoundation' },
      { routine: 'Spool.flush()', file: 'Spool.swift', line: 88 },
      { routine: 'Heron Desk+0xff' },
    ],
  },
  {
    provider: 'apple-crash',
    text: APPLE_JSON,
    headline: 'EXC_BAD_ACCESS in flush (Heron)',
    frames: [{ routine: 'libz.dylib+0x10' }, { file: 'spool.m', line: 8 }],
  },
])('reads a report: $headline $message', async ({ provider, text, ...finding }) => {
  const model = await read(text);
  expect(model.attachments).toMatchObject([{ provider, status: 'parsed' }]);
  expect(model.findings).toMatchObject([finding]);
});

it('finds nothing in a healthy thread dump', async () => {
  const model = await read(THREADS);
  expect(model.attachments).toMatchObject([{ provider: 'thread-dump', message: 'The dump reports no deadlock.' }]);
  expect(model.findings).toEqual([]);
});

describe('a dump from ThreadMXBean', () => {
  const thread = (id: number, owner: number, state = 'BLOCKED') =>
    `"payer" prio=5 Id=${id} ${state} on example.Account@1${owner} owned by "payer" Id=${owner}\n\tat example.Ledger.step${id}(Ledger.java:4)\n\n`;
  const visualVm = (id: number, owner: number) =>
    `"payer" - Thread t@${id}\n\tat example.Ledger.step${id}(Ledger.java:4)\n\t- waiting to lock <1a> (a example.Account) owned by "payer" t@${owner}\n\n`;
  const FOUND = ['Java deadlock in Ledger.step1 and Ledger.step2'];

  it.each([
    ['a cycle with a bystander', thread(3, 1) + thread(1, 2) + thread(2, 1) + thread(4, 1), FOUND],
    ['a cycle in VisualVM’s wording', visualVm(1, 2) + visualVm(2, 1), FOUND],
    ['a queue of threads of one name', thread(1, 2) + thread(2, 3), []],
    ['a wait that will time out', thread(1, 2) + thread(2, 1, 'TIMED_WAITING'), []],
    ['two dumps', thread(3, 9) + thread(1, 2) + thread(3, 9) + thread(2, 1), []],
  ])('is read with %s', async (_, text, headlines) => {
    const { attachments, findings } = await read(text);
    expect(attachments).toMatchObject([{ provider: 'thread-dump' }]);
    expect(findings.map(({ headline }) => headline)).toEqual(headlines);
  });

  it('names the threads', async () => {
    const { findings } = await read(thread(1, 2) + thread(2, 1));
    expect(findings[0]?.message).toContain(
      '"payer" waits in example.Ledger.step1 for example.Account, held by "payer";',
    );
  });
});

it('reads Apple’s report where it was copied from the exception on', async () => {
  const { findings } = await read(
    'Exception Type:  EXC_BAD_ACCESS (SIGSEGV)\n\nThread 0 Crashed:\n0   Heron  \t0x0002 Spool.flush() + 20 (Spool.swift:88)\n',
  );
  expect(findings).toMatchObject([{ frames: [{ routine: 'Spool.flush()', file: 'Spool.swift', line: 88 }] }]);
});

it('says that a JSON report was cut off', async () => {
  const { attachments } = await read(APPLE_JSON.slice(0, -30));
  expect(attachments).toMatchObject([{ status: 'partial', message: 'The file ends in the middle of its JSON.' }]);
});

describe('the OOM killer', () => {
  const KILL =
    'Memory cgroup out of memory: Killed process 4411 (heron), which used 500 MiB, at a limit of 512 MiB, in /shop';
  const journal = (MESSAGE: string) =>
    JSON.stringify({ __REALTIME_TIMESTAMP: '1772445600000000', PRIORITY: '3', MESSAGE });

  it.each([
    ['dmesg', behind('[ 9200.200900] ', OOM), undefined],
    ['dmesg -T', behind('[Mon Mar  2 10:00:00 2026] ', OOM), '2026-03-02T10:00:00Z'],
    ['/dev/kmsg', behind('3,2321,316540620648,-;', OOM), undefined],
    [
      'the journal',
      `-- Logs begin at Mon 2019-03-02 08:00:00 UTC, end at Mon 2019-03-02 11:00:00 UTC. --\n${SYSLOG}up\n${behind(SYSLOG, OOM)}`,
      '2019-03-02T10:00:00Z',
    ],
    ['the journal as JSON', OOM.split('\n').map(journal).join('\n'), '2026-03-02T10:00:00Z'],
  ])('is read from %s', async (_, text, firstSeen) => {
    const { findings } = await read(text);
    expect(findings.map(({ message, firstSeen }) => [message, firstSeen])).toEqual([[KILL, firstSeen]]);
  });

  it('names the child that an older kernel killed, and counts repeats', async () => {
    const kill = (pid: number) =>
      `Out of memory: Kill process 7 (sh) score 9 or sacrifice child\nKilled process ${pid} (java), UID 0, total-vm:9kB`;
    const { findings } = await read(behind(SYSLOG, `${kill(8)}\n${kill(9)}`));
    expect(findings).toMatchObject([{ headline: 'Out of memory: the kernel killed java', count: 2, line: 2 }]);
  });
});

describe('Apple’s other reports', () => {
  it('name the program that was ended for want of memory, and no idle service', async () => {
    const processes = [
      { name: 'tidyd', rpages: 64, reason: 'idle-exit' },
      { name: 'Heron', rpages: 64_000, reason: 'per-process-limit' },
      { name: 'Lark', rpages: 90_000 },
    ];
    const body = { date: '2026-03-02 11:00:00.00 +0100', memoryStatus: { pageSize: 16_384 }, processes };
    expect((await read(`{"bug_type":"298"}\n${JSON.stringify(body, null, 2)}`)).findings).toMatchObject([
      {
        message: 'Out of memory: the system ended Heron (per-process-limit), which used 1,000 MiB',
        firstSeen: '2026-03-02T10:00:00Z',
      },
    ]);
  });

  it('say where a program hung', async () => {
    const { findings } = await read(`Date/Time:  2026-03-02 10:00:00.000 +0000
Command:    Heron
Event:      hang
Duration:   12.50s

Heaviest stack for the main thread of the target process:
  9  main + 40 (Heron + 100) [0x01]
  9  Spool.flush() + 8 (Heron + 200) [0x02]
  9  __psynch_mutexwait + 8 (libsystem_kernel.dylib + 300) [0x03]
`);
    expect(findings).toMatchObject([{ message: 'Heron hung for 12.50s in Spool.flush() (Heron)' }]);
  });
});

it.each([
  ['with a web page’s spaces', HS_ERR_HEADER.replaceAll(' ', '\u00A0')],
  [
    'below a note',
    `Hello,\nthe console shows this:\n${HS_ERR_HEADER.replace('SIGSEGV', 'EXCEPTION_ACCESS_VIOLATION')}`,
  ],
  [
    'from Java 5',
    HS_ERR_HEADER.replace(/A fatal.*/, 'An unexpected error has been detected by HotSpot Virtual Machine:'),
  ],
])('reads the header of hs_err %s', async (_, text) => {
  const { attachments, findings } = await read(text);
  expect(attachments).toMatchObject([{ provider: 'hs-err' }]);
  expect(findings).toMatchObject([{ headline: expect.stringMatching(/^JVM crashed: [A-Z_]+ in strlen/) }]);
});

it('names a frame of hs_err that runs into the next line by its offset', async () => {
  const { findings } = await read(HS_ERR_HEADER.replace('  strlen+0x14\n', ''));
  expect(findings).toMatchObject([{ headline: 'JVM crashed: SIGSEGV in libc.so.6+0x12' }]);
});

describe('a crash within a log', () => {
  const QUIET_LINES = 8_000;
  const quiet = '2026-03-02 09:59:00 INFO All is well with the spool\n'.repeat(QUIET_LINES);

  it.each([
    ['the header of hs_err', HS_ERR_HEADER, 'JVM crashed: SIGSEGV', 2],
    ['hs_err behind a prefix', behind('Mar  2 10:00:00 quarry1 java[7]: ', HS_ERR_HEADER), 'JVM crashed: SIGSEGV', 2],
    ['kill -3', DEADLOCK, 'Java deadlock', 15],
    ['a tombstone in logcat', behind('03-02 10:00:00.100  77  77 F DEBUG   : ', TOMBSTONE), 'no such page', 1],
    ['an OOM kill', behind(SYSLOG, OOM), 'the kernel killed heron', 4],
  ])('is found far beyond the head, beside the other errors: %s', async (_, crash, headline, line) => {
    const { findings } = await read(`${quiet}${crash}\n2026-03-02 10:00:01 ERROR Theme is missing\n`);
    expect(findings).toMatchObject([
      { headline: expect.stringContaining(headline), line: QUIET_LINES + line },
      { message: 'Theme is missing', line: QUIET_LINES + crash.split('\n').length + 1 },
    ]);
  });

  it("keeps other writers' lines that come in the middle of a report", async () => {
    const lines = behind('03-02 10:00:00.100  77  77 F DEBUG   : ', TOMBSTONE).split('\n');
    lines.splice(4, 0, '03-02 10:00:00.100  12  12 E Heron   : Theme is missing');
    const { findings } = await read(lines.join('\n'));
    expect(findings).toMatchObject([{ frames: [{ routine: 'abort' }, {}] }, { message: 'Theme is missing' }]);
  });
});

it("reads an SPDX document inside GitHub's wrapper", async () => {
  const { nodes } = await read(
    JSON.stringify({ sbom: { spdxVersion: 'SPDX-2.3', packages: [{ SPDXID: 'a', name: 'left-pad' }] } }),
  );
  expect(nodes.map(({ label }) => label).join()).toContain('left-pad');
});
