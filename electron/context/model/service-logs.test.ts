// All logs here are made up.
import { describe, expect, it } from 'vitest';
import { analyze } from '../../testing/fixtures.ts';
import { writeHeadline } from './headline.ts';
import { ServiceNames } from './service-names.ts';

type Entry = [second: number, text: string];
type Logs = Record<string, Entry[]>;

const START = Date.UTC(2026, 2, 2, 10);
const every = (gap: number, from: number, to: number, text: string): Entry[] =>
  Array.from({ length: Math.floor((to - from) / gap) + 1 }, (_, index) => [from + index * gap, text]);
/** Ten minutes of good work, with these records among it. */
const busy = (...entries: Entry[]): Entry[] => [...every(5, 0, 600, 'INFO Served a page'), ...entries];
const thrown = (text: string, exception: string) => `${text}\nshop.${exception}\n\tat shop.Web.serve(Web.java:9)`;

function writeLog(entries: Entry[]): string {
  const inOrder = [...entries].sort(([a], [b]) => a - b);
  return inOrder.map(([second, text]) => `${new Date(START + second * 1000).toISOString()} ${text}\n`).join('');
}

async function rank(logs: Logs) {
  const files = Object.entries(logs).map(([name, entries]) => [`${name}.log`, writeLog(entries)]);
  return (await analyze(Object.fromEntries(files))).findings;
}

const FAULT = every(20, 300, 600, 'ERROR Ledger is shut');
/** By its words alone, this goes before the fault. */
const RIVAL = thrown('ERROR Thumbnail', 'FontException: No such file or directory');
const ANSWER = thrown('ERROR Checkout', 'HttpServerErrorException: 500 null');
const GIVING_UP = 'ERROR Task 3 failed 4 times; aborting job';

describe('the ledger goes first, and its rival is told why not', () => {
  it.each<[string, Logs]>([
    ['Was there before the trouble began', { ledger: busy(...FAULT), art: busy(...every(4, 1, 600, RIVAL)) }],
    [
      'Was there before the trouble began',
      { ledger: busy(...every(5, 300, 350, 'ERROR Ledger is shut')), art: busy(...every(4, 1, 600, RIVAL)) },
    ],
    ['Its program showed nothing new when the trouble began', { ledger: busy(...FAULT), art: busy([450, RIVAL]) }],
    ['Was over before the trouble began', { ledger: busy(...FAULT, [100, RIVAL]) }],
    [
      'Occurred once, while other failures went on',
      { ledger: busy(...FAULT, [450, thrown('ERROR Art', 'ArtException: x')]) },
    ],
    [
      'Stopped, while a later failure went on',
      {
        web: busy(
          ...every(10, 300, 600, 'WARN Ledger timed out'),
          ...every(10, 200, 290, 'ERROR dial art: no such host, timed out'),
        ),
      },
    ],
    [
      'Comes of being stopped or interrupted',
      {
        ledger: [
          [0, thrown('ERROR Art', 'InterruptedException')],
          [60, 'ERROR Ledger is shut'],
        ],
      },
    ],
    [
      'Passes on another failure',
      {
        ledger: [
          [0, GIVING_UP],
          [60, 'ERROR Ledger is shut'],
        ],
      },
    ],
    [
      'The program got round it',
      {
        ledger: [
          [0, 'WARN No font, using the default'],
          [60, 'WARN Ledger is shut'],
        ],
      },
    ],
    [
      'Follows a failure that says more',
      {
        ledger: [
          [0, thrown('WARN Task 3', 'LedgerException: shut')],
          [5, GIVING_UP],
        ],
      },
    ],
    [
      'Follows a failure that says more',
      {
        ledger: [
          [0, 'INFO Lost task 3: LedgerException (null)'],
          [5, GIVING_UP],
        ],
      },
    ],
    [
      'Came after the program had given up',
      {
        ledger: [
          [0, thrown('WARN Task 3', 'LedgerException: shut')],
          [5, GIVING_UP],
          [6, thrown('ERROR Inbox', 'MailException: x')],
        ],
      },
    ],
    [
      'Came after something ran out or was killed',
      {
        ledger: [
          [0, 'INFO Ledger exited with code 137'],
          [60, RIVAL],
        ],
      },
    ],
    ['Came after something ran out or was killed', { ledger: [[0, 'WARN Ledger: disk is full']], web: [[60, ANSWER]] }],
    [
      'Follows a slowdown or shortage',
      {
        ledger: [
          [0, 'ERROR Session 7 expired'],
          [1, 'INFO Ledger saw a pause of 9000 ms'],
        ],
      },
    ],
    ['Began with a failure of ledger', { ledger: [[0, 'ERROR Ledger is shut']], web: [[3, ANSWER]] }],
    ['Began with a failure of ledger', { ledger: busy(...FAULT), web: busy(...every(20, 300.2, 600.3, RIVAL)) }],
  ])('%#: %s', async (reason, logs) => {
    const [first, ...others] = await rank(logs);
    expect(first?.example).toContain('Ledger');
    expect(others.flatMap(({ why }) => why)).toContain(reason);
  });
});

describe('the ledger goes first, and is told why', () => {
  const plain: Entry = [0, 'WARN Art failed'];
  it.each<[string, Logs]>([
    [
      'Began part-way and did not stop',
      { ledger: FAULT, web: busy(...every(20, 305, 600, 'ERROR Order was dropped')) },
    ],
    [
      'Says that something ran out or was killed',
      { ledger: busy([3, 'WARN Ledger: out of memory'], [400, 'ERROR Art is odd']) },
    ],
    [
      'Says that a peer or a connection was lost',
      { ledger: busy([3, 'INFO Ledger: worker lost'], [599, 'WARN Art is odd']) },
    ],
    ['Says that something stalls or runs short', { ledger: [plain, [300, 'WARN Ledger is slow']] }],
    [
      'Says that something failed',
      {
        ledger: [
          [0, 'WARN Art is odd'],
          [300, 'WARN Ledger failed'],
        ],
      },
    ],
    [
      'Names an exception',
      {
        ledger: [
          [0, 'ERROR Art is odd'],
          [300, thrown('ERROR Ledger', 'ShutException: x')],
        ],
      },
    ],
    ['The log ends with it', { ledger: busy([520, 'ERROR Art is odd'], [599, 'ERROR Ledger is shut']) }],
    [
      'The log ends with it',
      {
        ledger: [...every(2, 0, 200, 'INFO Served a page'), [201, RIVAL.replace('Thumbnail', 'Ledger')]],
        web: busy(...every(20, 300, 600, 'ERROR Order was dropped')),
      },
    ],
  ])('%#: %s', async (reason, logs) => {
    const [first] = await rank(logs);
    expect(first).toMatchObject({ example: expect.stringContaining('Ledger'), why: expect.arrayContaining([reason]) });
  });

  it('where it was rare before, and has surged since the trouble began', async () => {
    const ledger = busy([60, 'ERROR Ledger is shut'], ...every(10, 300, 600, 'ERROR Ledger is shut'));
    const [first] = await rank({ ledger, web: busy(...every(10, 301, 600, ANSWER)) });
    expect(first).toMatchObject({ attachment: 'ledger.log', standsOut: true });
  });
});

describe('nothing is explained', () => {
  it.each<[string, Logs]>([
    [
      'by a slowdown, if it gives its own reason',
      {
        web: [
          [0, 'WARN Art is slow'],
          [5, 'ERROR No route to host'],
        ],
      },
    ],
    [
      'by a stranger, if the call names its callee',
      { art: [[0, 'ERROR Art is odd']], web: [[1, 'ERROR Connection refused by db-2:9000']] },
    ],
    [
      'by one error, if it is a flood',
      { art: busy([299, 'ERROR Art is odd']), web: busy(...every(10, 300, 600, ANSWER)) },
    ],
    [
      'by a service whose name is only a word in it',
      { user: [[0, 'ERROR Art is odd']], web: [[60, 'ERROR The user has no card']] },
    ],
    [
      'by a failure that names it in turn',
      { 'art-shop': [[0, 'ERROR web-shop is odd']], 'web-shop': [[9, 'ERROR art-shop is odd']] },
    ],
    [
      'by a request’s last word',
      {
        web: [
          [0, 'ERROR Aborting job req_id=a1b2c3d4'],
          [60, 'ERROR context canceled req_id=a1b2c3d4'],
        ],
      },
    ],
  ])('%s', async (_, logs) => {
    const reasons = (await rank(logs)).flatMap(({ why }) => why);
    expect(reasons.filter((why) => /^(?:Follows|Began with)/.test(why))).toEqual([]);
  });
});

it('says that nothing stands out where the program got over a burst of errors', async () => {
  const findings = await rank({ log: busy([300, 'ERROR Art is odd'], [301, 'ERROR Frame is odd']) });
  expect(findings.map(({ standsOut }) => standsOut)).toEqual([false, false]);
});

it('links output without times to the service that it names, and keeps neighbouring lines in one problem', async () => {
  const { findings } = await analyze({
    'web.txt': 'Error: stock answered 503\n',
    'stock.log': 'ERROR: Shelf is locked\nERROR: Count was dropped\n',
  });
  expect(findings.map(({ problemId }) => problemId)).toEqual(['F1', 'F1', 'F1']);
  expect(findings[0]?.attachment).toBe('stock.log');
});

it.each([
  ['POST /api/orderservice/list gave 500', false, ['ms-order-service']],
  ['The order has no total', false, []],
  ['Call for order timed out', true, ['ms-order-service']],
  ['ms-stock-service-6d9f8c7b5-x2k4q and ms-web-service', false, ['ms-stock-service']],
  ['Odd\n\tat shop.OrderService.run(OrderService.java:4)', true, []],
])('finds the services in %j', (text, hasCallFailed, services) => {
  const names = new ServiceNames(['ms-order-service', 'ms-stock-service', 'ms-web-service']);
  expect(names.findIn(text, 'ms-web-service', hasCallFailed)).toEqual(services);
});

const ADVICE = 'Some more advice follows here'.repeat(5);
const ABORTED = `Job aborted (${ADVICE}): java.io.IOException: Disk is full`;
it.each([
  [{ message: 'dial tcp: lookup stock on 10.0.0.1:53: no such host' }, 'Cannot resolve the host stock'],
  [{ message: `The worker on rack 7 has gone away. ${ADVICE}` }, 'The worker on rack 7 has gone away.'],
  [{ message: 'The worker on rack 7 has gone away. Call us' }, 'The worker on rack 7 has gone away. Call us'],
  [{ message: '', headline: '[db] is down', basis: 'state' as const }, '[db] is down'],
  [{ message: ABORTED }, 'Job aborted — IOException: Disk is full'],
  [{ message: ABORTED, headline: `${ABORTED.slice(0, -8)}…` }, 'Job aborted — IOException: Disk is full'],
  [
    { message: '', headline: 'ShutException: null', frames: [{ routine: 'shop.Web.serve' }] },
    'ShutException in Web.serve',
  ],
])('writes the headline %#', (finding, headline) => expect(writeHeadline(finding)).toBe(headline));
