import { describe, expect, it } from 'vitest';
import { ContextCollector } from '../../collector.ts';
import { collectFailure, describeThrown, mainTrace } from '../../trace-nodes.ts';
import { continuesTrace, countTraceLines } from '../stack-traces.ts';
import { findOrigin, listStackFrames } from '../thrown.ts';

interface Case {
  text: string;
  /** Outermost first. */
  chain: string[];
  /** Of the root cause. */
  frames: string[];
  origin?: string;
}

// All of these are made up.
const CASES: Record<string, Case> = {
  Java: {
    text: 'a.BadException: no\n\tat java.base/sun.nio.Net.poll(Native Method)\n\tat a.Job.run(Job.java:10) ~[a.jar:1]',
    chain: ['a.BadException: no'],
    frames: ['sun.nio.Net.poll', 'a.Job.run Job.java:10'],
    origin: 'a.Job.run',
  },
  'Rust, with hashes of crates': {
    text: "thread 'main' (7) panicked at src/spool.rs:4:9:\nno folder\nstack backtrace:\n   0: 0x5f1 - std[0a1b2c3d4e5f6071]::panicking::begin\n   1: 0x5f2 - heron[1a1b2c3d4e5f6071]::open\n        at src/spool.rs:4:9",
    chain: ['panic: no folder'],
    frames: ['std::panicking::begin', 'heron::open src/spool.rs:4'],
    origin: 'heron::open',
  },
  'PHP, in a page': {
    text: '<b>Fatal error</b>:  Uncaught TypeError: No number in /srv/Cart.php:4\nStack trace:\n#0 {main}\n  thrown in <b>/srv/Cart.php</b> on line <b>4</b><br />',
    chain: ['TypeError: No number'],
    frames: ['{main} /srv/Cart.php:4'],
    origin: '{main}',
  },
  Xdebug: {
    text: 'PHP Fatal error:  No memory in /srv/Cart.php on line 4\nPHP Stack trace:\nPHP   1. {main}() /srv/index.php:0\nPHP   2. Cart->total($n = 2) /srv/index.php:9',
    chain: ['Fatal error: No memory'],
    frames: ['Cart->total /srv/Cart.php:4', '{main} /srv/index.php:9'],
    origin: 'Cart->total',
  },
  glog: {
    text: '*** SIGSEGV (@0x0) received by PID 7 (TID 0x7f) from PID 0; stack trace: ***\n    @  0x4f1 google::(anonymous namespace)::Handler()\n    @  0x4f2 (unknown)\n    @  0x4f3  32  heron::flush()',
    chain: ['SIGSEGV'],
    frames: ['google::Handler', '??', 'heron::flush'],
    origin: 'heron::flush',
  },
  'systemd-coredump': {
    text: '#0  0x00007f01 n/a (libc.so.6 + 0x95)\n#1  0x00007f02 memmove (libc.so.6)\n#2  0x00007f03 flush (herond + 0x12)',
    chain: [''],
    frames: ['libc.so.6', 'memmove', 'flush'],
    origin: 'flush',
  },
  '.NET': {
    text: 'System.IO.IOException: In use\n   at A.Files.Open(String path) in C:\\src\\Files.cs:line 8\n   at A.Go.Run(Int32 n)',
    chain: ['System.IO.IOException: In use'],
    frames: ['A.Files.Open C:\\src\\Files.cs:8', 'A.Go.Run'],
    origin: 'A.Files.Open',
  },
  Node: {
    text: 'TypeError: no\n    at load (/srv/a.js:4:3)\n    at /srv/b.js:9:1',
    chain: ['TypeError: no'],
    frames: ['load /srv/a.js:4', 'b.js /srv/b.js:9'],
    origin: 'load',
  },
  Python: {
    text: 'Traceback (most recent call last):\n  File "/a.py", line 9, in go\n  File "/b.py", line 3, in load\nKeyError: 1',
    chain: ['KeyError: 1'],
    frames: ['b.load /b.py:3', 'a.go /a.py:9'],
    origin: 'b.load',
  },
  Go: {
    text: 'panic: no\n\ngoroutine 1 [running]:\nmain.main()\n\t/src/main.go:5 +0x10',
    chain: ['panic: no'],
    frames: ['main.main /src/main.go:5'],
    origin: 'main.main',
  },
  'Rust without a backtrace': {
    text: "thread 'main' (7) panicked at src/spool.rs:88:21:\nassertion failed\n  left: 1\n right: 2\nnote: run with `RUST_BACKTRACE=1`",
    chain: ['panic: assertion failed left: 1 right: 2'],
    frames: ['spool.rs src/spool.rs:88'],
    origin: 'spool.rs',
  },
  'older Rust with a backtrace': {
    text: `thread 'main' panicked at 'it's gone', src/spool.rs:88:21
stack backtrace:
   0: rust_begin_unwind
             at /rustc/ab/library/std/src/panicking.rs:5:5
   1:     0x55d0 - heron::flush::h0123456789abcdef
             at ./src/spool.rs:88:21`,
    chain: ["panic: it's gone"],
    frames: ['rust_begin_unwind /rustc/ab/library/std/src/panicking.rs:5', 'heron::flush ./src/spool.rs:88'],
    origin: 'heron::flush',
  },
  'Ruby with a cause': {
    text: `/srv/pay.rb:9:in 'Pay#charge': no rate (Shop::Failed)
\tfrom bin/run:4:in '<main>'
/usr/lib/ruby/3.4/socket.rb:2:in 'Socket#connect': refused (really) (Errno::ECONNREFUSED)
\tfrom /srv/rates.rb:5:in 'block in Rates.load'`,
    chain: ['Shop::Failed: no rate', 'Errno::ECONNREFUSED: refused (really)'],
    frames: ['Socket#connect /usr/lib/ruby/3.4/socket.rb:2', 'Rates.load /srv/rates.rb:5'],
    origin: 'Rates.load',
  },
  'Ruby, outermost first': {
    text: "Traceback (most recent call last):\n\t2: from a.rb:9:in `<main>'\n\t1: from a.rb:5:in `go'\na.rb:2:in `div': by 0 (ZeroDivisionError)",
    chain: ['ZeroDivisionError: by 0'],
    frames: ['a.div a.rb:2', 'a.go a.rb:5', 'a.<main> a.rb:9'],
    origin: 'a.div',
  },
  Rails: {
    text: "ActiveRecord::RecordNotFound (No basket 7):\n\nactiverecord (7.1.0) lib/core.rb:2:in `find'\napp/pay.rb:8:in `show'",
    chain: ['ActiveRecord::RecordNotFound: No basket 7'],
    frames: ['core.find lib/core.rb:2', 'pay.show app/pay.rb:8'],
    origin: 'pay.show',
  },
  'PHP with a cause': {
    text: `PHP Fatal error:  Uncaught PDOException: refused in time in /srv/Db.php:12
Stack trace:
#0 /srv/index.php(3): Shop\\Db->open('x')
#1 {main}

Next Shop\\Failed: no shop in /srv/index.php:5
Stack trace:
#0 {main}
  thrown in /srv/index.php on line 5`,
    chain: ['Shop\\Failed: no shop', 'PDOException: refused in time'],
    frames: ['Shop\\Db->open /srv/Db.php:12', '{main} /srv/index.php:3'],
    origin: 'Shop\\Db->open',
  },
  'PHP on one line': {
    text: 'PHP Fatal error:  Uncaught Error: no in /a.php:2\\nStack trace:\\n#0 /b.php(3): go()\\n#1 {main}\\n  thrown in /a.php on line 2',
    chain: ['Error: no'],
    frames: ['go /a.php:2', '{main} /b.php:3'],
    origin: 'go',
  },
  Monolog: {
    text: `No rate {"exception":"[object] (Shop\\\\Failed(code: 0): No rate at /srv/Pay.php:4)
[stacktrace]
#0 {main}

[previous exception] [object] (PDOException(code: 2002): refused at /srv/vendor/Db.php:66)
[stacktrace]
#0 /srv/Rates.php(20): Lib\\\\Db::open()
#1 [internal function]: Shop\\\\Rates->load()
"}`,
    chain: ['Shop\\Failed: No rate', 'PDOException: refused'],
    frames: ['Lib\\Db::open /srv/vendor/Db.php:66', 'Shop\\Rates->load /srv/Rates.php:20'],
    origin: 'Shop\\Rates->load',
  },
  'C++ under gdb': {
    text: `terminate called after throwing an instance of 'std::out_of_range'
  what():  no such page
Program received signal SIGABRT, Aborted.
(gdb) bt
#0  0x00007f01 in raise () from /lib/libc.so.6
#1  0x00005501 in Spool::flush (this=0x1, page=3) at spool.cc:88
#2  main () at main.cc:4`,
    chain: ['std::out_of_range: no such page'],
    frames: ['raise', 'Spool::flush spool.cc:88', 'main main.cc:4'],
    origin: 'Spool::flush',
  },
  AddressSanitizer: {
    text: `==7==ERROR: AddressSanitizer: heap-use-after-free on address 0x60 at pc 0x4f
READ of size 4 at 0x60 thread T0
    #0 0x4f in Spool::flush(int) const /src/spool.cc:88:3
    #1 0x7f  (/lib/libc.so.6+0x29d8f) (BuildId: ab12)

freed by thread T0 here:
    #0 0x4a in free (/bin/heron+0x4a)`,
    chain: ['AddressSanitizer: heap-use-after-free'],
    frames: ['Spool::flush /src/spool.cc:88', 'libc.so.6'],
    origin: 'Spool::flush',
  },
  'a C assertion': {
    text: "heron: spool.c:12: int flush(int): Assertion `page > 0' failed.",
    chain: ["Assertion: `page > 0' failed"],
    frames: ['flush spool.c:12'],
    origin: 'flush',
  },
};

describe.each(Object.entries(CASES))('a trace of %s', (_, { text, ...expected }) => {
  it.each(['', 'web_1  | '])('gives causes, files and lines behind "%s"', (prefix) => {
    const trace = mainTrace(text.split('\n').map((line) => prefix + line)) ?? [];
    const root = trace.at(-1) ?? { type: '', message: '', frames: [] };
    const frames = listStackFrames(root).map(({ routine, file, line }) =>
      file ? `${routine} ${file}:${line}` : routine,
    );
    expect({ chain: trace.map(describeThrown), frames, origin: findOrigin(root) }).toEqual(expected);
  });
});

it.each([
  ['#0 /srv/Chain.php(72): A::b()', true],
  ["\tfrom /srv/pay.rb:8:in `charge'", true],
  ['   3: heron::flush', true],
  ['    #1 0x4f in main a.c:1', true],
  ['#1 priority is the release', false],
  ['3: buy milk', false],
])('knows whether "%s" continues a trace', (line, continues) => expect(continuesTrace(line)).toBe(continues));

it.each([
  ['==7==ERROR: AddressSanitizer: heap-use-after-free\nREAD of size 4\n    #0 0x4f in flush a.c:1\n\nfreed by', 2],
  ["a.rb:2:in `sum': no price (NoMethodError)\n\nnil.price\n\tfrom a.rb:4:in `<main>'\ndone", 3],
  ['error: linking failed\n  see above', 0],
])('counts the lines of the trace in %j', (text, count) => expect(countTraceLines(text.split('\n'))).toBe(count));

describe('a failure with a trace', () => {
  function collect(message: string, trace: string) {
    const collector = new ContextCollector();
    collectFailure(collector, { severity: 'error', nodeId: 'a', message, example: `${message}\n${trace}` });
    return collector.collected().findings[0];
  }

  it('leads with the root cause where the wrapper is long', () => {
    const wrapper = `Servlet.service() ${'in a long context '.repeat(16)}threw exception`;
    expect(collect(wrapper, 'a.LedgerException: closed\n\tat a.Ledger.debit(Ledger.java:41)')).toMatchObject({
      message: `a.LedgerException: closed — ${wrapper}`,
      headline: 'LedgerException: closed',
      frames: [{ routine: 'a.Ledger.debit', file: 'Ledger.java', line: 41 }],
    });
  });

  it('takes no PHP frame for an exception', () => {
    const finding = collect('Status 400', '[stacktrace]\n#0 /srv/Chain.php(72): A\\\\RequestException::create(NULL)');
    expect(finding).toMatchObject({ message: 'Status 400', nodeId: 'a' });
    expect(finding?.frames?.[1]).toMatchObject({ file: '/srv/Chain.php', line: 72 });
  });
});
