import { describe, expect, it } from 'vitest';
import { parseStackTraces } from './stack-traces.ts';
import { extractAttributes } from './text-attributes.ts';

const TRACES = {
  Java: {
    text: `com.acme.OrderException: could not save
\tat com.acme.Orders.save(Orders.java:10)
\tSuppressed: java.lang.IllegalStateException: on close
\t\tat com.acme.Pool.close(Pool.java:3)
\tCaused by: java.lang.NullPointerException
\t\tat com.acme.Pool.idle(Pool.java:4)
Caused by: java.net.ConnectException: Connection refused
\tat java.base/sun.nio.ch.Net.connect0(Native Method)
\t... 12 more`,
    chain: [
      ['com.acme.OrderException', 'could not save', 'com.acme.Orders.save'],
      ['java.net.ConnectException', 'Connection refused', 'sun.nio.ch.Net.connect0'],
    ],
  },
  '.NET': {
    text: `System.InvalidOperationException: Import failed. ---> System.IO.IOException (0x80070020): File in use.
   at Acme.Files.Open(String path) in C:\\src\\Files.cs:line 8
   --- End of inner exception stack trace ---
   at Acme.Import.Run()`,
    chain: [
      ['System.InvalidOperationException', 'Import failed.', 'Acme.Import.Run'],
      ['System.IO.IOException', 'File in use.', 'Acme.Files.Open'],
    ],
  },
  Python: {
    text: `Traceback (most recent call last):
  File "/srv/config.py", line 3, in load
    return values[name]
KeyError: 'port'

During handling of the above exception, another exception occurred:

Traceback (most recent call last):
  File "/srv/main.py", line 9, in <module>
    start()
  File "/srv/main.py", line 5, in start
    raise Misconfigured("no port")
acme.Misconfigured: no port`,
    chain: [
      ['acme.Misconfigured', 'no port', 'main.start', 'main.<module>'],
      ['KeyError', "'port'", 'config.load'],
    ],
  },
  Node: {
    text: `TypeError: fetch failed
    at async loadPrices (/srv/prices.js:4:3) {
  [cause]: Error: connect ECONNREFUSED 10.0.0.5:443
      at /srv/socket.js:9:1
}`,
    chain: [
      ['TypeError', 'fetch failed', 'loadPrices'],
      ['Error', 'connect ECONNREFUSED 10.0.0.5:443', 'socket.js'],
    ],
  },
  Go: {
    text: `panic: runtime error: index out of range [3] [recovered]
\tpanic: handler gave up

goroutine 7 [running]:
example.com/shop/cart.(*Cart).Line(0xc0000, 0x3)
\t/src/cart/cart.go:21 +0x1d

goroutine 1 [select]:
main.main()
\t/src/main.go:5 +0x10`,
    chain: [
      ['panic', 'handler gave up'],
      ['panic', 'runtime error: index out of range [3]', 'cart.(*Cart).Line'],
    ],
  },
};

const chainsOf = (lines: string[]) =>
  parseStackTraces(lines).map((trace) => trace.map(({ type, message, frames }) => [type, message, ...frames]));

describe.each(Object.entries(TRACES))('a %s trace', (_, { text, chain }) => {
  it('gives its causes, root last', () => expect(chainsOf(text.split('\n'))).toEqual([chain]));
  it('reads the same behind a prefix', () =>
    expect(chainsOf(text.split('\n').map((line) => `web_1  | ${line}`))).toEqual([chain]));
});

describe('extractAttributes', () => {
  it('finds the root cause, its place, codes and loggers in a pasted ticket', () => {
    const ticket = `See log:\n2024-05-01 10:00:00,1 ERROR [main] com.acme.Orders: ORA-00942 and 0x8007000e\n${TRACES.Java.text}`;
    expect(extractAttributes(ticket)).toEqual(
      expect.arrayContaining([
        { name: 'ExceptionType', value: 'java.net.ConnectException' },
        { name: 'StackFrame', value: 'com.acme.Orders.save' },
        { name: 'ErrorCode', value: 'ORA-00942' },
        { name: 'ErrorCode', value: '0x8007000E' },
        { name: 'Logger', value: 'com.acme.Orders' },
      ]),
    );
  });

  it('reads a trace that was run into one line', () => {
    expect(
      extractAttributes('a.b.BadException: x at a.b.Job.run(Job.java:1) at a.b.Main.main(Main.java:2)'),
    ).toContainEqual({ name: 'StackFrame', value: 'a.b.Job.run' });
  });

  it('finds nothing in prose', () => {
    expect(
      extractAttributes('We looked at config.load(file) at 10:300, and onError calls Log.HandleError(e).'),
    ).toEqual([]);
  });
});
