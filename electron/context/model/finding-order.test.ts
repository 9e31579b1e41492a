// All logs here are made up.
import { describe, expect, it } from 'vitest';
import { analyze, type Files, writeFiles } from '../../testing/fixtures.ts';

const START = Date.UTC(2026, 2, 2, 10);
const at = (second: number, text: string) => `${new Date(START + second * 1000).toISOString()} ${text}\n`;
/** A record for each of `count` seconds from `second` on. */
const repeat = (second: number, count: number, text = 'INFO Served a page') =>
  Array.from({ length: count }, (_, index) => at(second + index, text)).join('');
const rank = async (files: Files, options = {}) => (await analyze(files, options)).findings;
const messages = async (files: Files, options = {}) => (await rank(files, options)).map(({ message }) => message);

describe('the course of a failure', () => {
  it('sinks an error at the start, after which the program went on', async () => {
    const log =
      at(0, 'ERROR Zone lookup gave nothing') + repeat(1, 200) + repeat(300, 30, 'WARN Failed to fetch adverts');
    expect(await rank({ log })).toMatchObject([
      {
        message: 'Failed to fetch adverts',
        standsOut: true,
        why: expect.arrayContaining(['Began part-way and did not stop']),
      },
      { standsOut: false, why: ['Only at the start, and 230 records followed'] },
    ]);
  });

  it('says that nothing stands out where there is only such an error', async () => {
    expect(await rank({ log: at(0, 'ERROR Zone lookup gave nothing') + repeat(1, 200) })).toMatchObject([
      { standsOut: false },
    ]);
  });

  it('sinks an error after which all went well, also in a log that has the newest first', async () => {
    const log = repeat(0, 200) + at(200, 'ERROR Odd token') + repeat(201, 200) + at(401, 'ERROR Ledger is shut');
    expect(await messages({ log })).toEqual(['Ledger is shut', 'Odd token']);
    const starting = at(0, 'ERROR Zone lookup gave nothing') + repeat(1, 200) + at(300, 'ERROR Ledger is shut');
    expect((await messages({ log: starting.trim().split('\n').reverse().join('\n') }))[0]).toBe('Ledger is shut');
  });

  it('sinks an error that was there before the trouble began', async () => {
    const minutes = Array.from(
      { length: 8 },
      (_, index) => at(index * 60, 'ERROR Card refused') + repeat(index * 60 + 1, 15),
    );
    const log = minutes.join('') + at(440, 'ERROR Ledger is shut') + repeat(441, 6);
    expect(await rank({ log })).toMatchObject([
      { message: 'Ledger is shut' },
      { why: ['Was there before the trouble began'] },
    ]);
  });
});

describe('the wording of a failure', () => {
  it('puts the specific before a wrapper, although that has a trace', async () => {
    const wrapper = at(
      0,
      'ERROR Servlet.service() threw exception\nshop.ShopException: failed\n\tat shop.Web.serve(Web.java:9)',
    );
    expect((await messages({ log: wrapper + at(1, 'ERROR Price list 7 has no currency') }))[0]).toBe(
      'Price list 7 has no currency',
    );
  });

  it('puts a reason before a bare failure', async () => {
    const log = at(0, 'ERROR Export went wrong') + at(60, 'ERROR Write: No space left on device');
    expect((await messages({ log }))[0]).toContain('No space left');
  });

  it('counts a failure that was logged as information, and one that was written past the logger', async () => {
    const log =
      at(0, 'INFO Lost executor 3: connection refused') + at(1, 'INFO Served 0 errors') + at(2, 'DEBUG Probe failed');
    expect(await rank({ log })).toMatchObject([
      { severity: 'warning', why: expect.arrayContaining(['Logged as information']) },
    ]);
    expect(await rank({ log: `${repeat(0, 3)}Segmentation fault\n` })).toMatchObject([{ severity: 'error', line: 4 }]);
  });

  it('follows the ticket’s words', async () => {
    const log = at(0, 'ERROR Thumbnail is skewed') + at(60, 'ERROR Invoice has no total');
    expect((await messages({ log }))[0]).toBe('Thumbnail is skewed');
    const [first] = await rank({ log }, { subject: 'Error in our invoices' });
    expect(first).toMatchObject({ message: 'Invoice has no total', why: ['The ticket says “invoices”'] });
  });
});

describe('a cause stands above what follows from it', () => {
  it('where only a service’s name links the logs, through several services', async () => {
    const findings = await rank({
      'web.log': at(
        0,
        'ERROR Checkout: order-service answered 503\nshop.CallException: 503\n\tat shop.Web.call(Web.java:9)',
      ),
      'order-service-6d9f8c7b5-x2k4q.log': at(1, 'ERROR Call for stock timed out'),
      'stockservice.log': at(2, 'ERROR Shelf table is locked'),
    });
    expect(findings).toMatchObject([
      { message: 'Shelf table is locked', part: 'cause' },
      { problemId: 'F1', why: expect.arrayContaining(['Follows from a failure of stockservice']) },
      { problemId: 'F1', attachment: 'web.log' },
    ]);
  });

  it('but not where the callee failed at another time', async () => {
    const files = {
      'web.log': at(7200, 'ERROR Call to stock timed out'),
      'stock.log': at(0, 'WARN Rebuild took 9000 ms'),
    };
    expect((await rank(files))[0]?.attachment).toBe('web.log');
  });

  it('where only a trace id links them', async () => {
    const trace = 'trace_id=0af7651916cd43dd8448eb211c80319c';
    const files = {
      'a.log': at(0, `ERROR Upstream answered 500 ${trace}`),
      'b.log': at(1, `ERROR Rate is odd ${trace}`),
    };
    expect(await rank(files)).toMatchObject([{ attachment: 'b.log' }, { problemId: 'F1' }]);
  });

  it('where a stall came just before the time-outs, and keeps its duration', async () => {
    const stalls =
      at(100, 'WARN fsync of the journal took 9100 ms') + at(104, 'WARN fsync of the journal took 8000 ms');
    const [cause, effect] = await rank({ log: repeat(0, 50) + stalls + repeat(130, 5, 'ERROR Session 7 expired') });
    expect(cause).toMatchObject({ headline: 'fsync of the journal took 9100 ms', standsOut: true });
    expect(effect).toMatchObject({ problemId: 'F1', part: 'followed' });
  });
});

describe('problems', () => {
  it('have a headline that names the peer and its port', async () => {
    const log = at(
      0,
      'ERROR [pool-1-thread-7] Task 12 exited: java.net.NoRouteToHostException: No route to host from web-1 to db-2:9000',
    );
    expect((await rank({ log }))[0]?.headline).toBe('No route to host db-2:9000');
  });

  it('hold what preceded and what followed, and nothing from another time', async () => {
    const log =
      at(0, 'WARN Cache is cold') +
      at(600, 'WARN Queue is long') +
      at(601, 'ERROR Disk is full') +
      at(602, 'ERROR Order was dropped');
    const parts = (await rank({ log })).map(({ message, problemId, part }) => `${message}: ${part} ${problemId}`);
    expect(parts).toEqual([
      'Disk is full: cause F1',
      'Order was dropped: followed F1',
      'Cache is cold: cause F3',
      'Queue is long: preceded F1',
    ]);
  });

  it('keep different errors on one stack apart', async () => {
    const failure = (minute: number, reason: string) =>
      at(minute * 60, `ERROR [signin] Request failed\nError: ${reason}\n    at wrapFault (/srv/gate/fault.js:18:11)`);
    const log =
      failure(0, 'Passphrase rejected') + failure(1, 'Attempt quota spent') + failure(2, 'Passphrase rejected');
    expect(await rank({ log })).toMatchObject([
      { count: 2, problemId: 'F1', message: expect.stringContaining('Passphrase rejected') },
      { count: 1, problemId: 'F2', message: expect.stringContaining('Attempt quota spent') },
    ]);
  });
});

describe('a healthy run', () => {
  const usual = at(0, 'ERROR Font 7: No such file or directory');

  it('sinks what it shows too, and adds no finding of its own', async () => {
    const baseline = writeFiles({
      'good.log': at(0, 'ERROR Font 9: No such file or directory') + at(1, 'ERROR Only then'),
    });
    expect(await rank({ log: usual + at(60, 'WARN Ledger is shut') }, { baseline })).toMatchObject([
      { message: 'Ledger is shut' },
      { standsOut: false, why: expect.arrayContaining(['Also occurs in the healthy run']) },
    ]);
  });

  it('does not sink what has become far more frequent', async () => {
    const baseline = writeFiles({ 'good.log': usual });
    expect(await rank({ log: usual.repeat(50) }, { baseline })).toMatchObject([{ standsOut: true }]);
  });
});
