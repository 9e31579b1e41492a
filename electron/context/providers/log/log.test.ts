import { describe, expect, it } from 'vitest';
import { analyze, jsonLines, sentences } from '../../../testing/fixtures.ts';

const read = (text: string) => analyze({ 'app.log': text });

describe('layouts', () => {
  it.each([
    ['log4j', '2024-05-01 09:30:00,000 ERROR [pool-1 thread 2] com.acme.Billing: Disk is full', 'app contains Billing'],
    ['logback', '2024-05-01 09:30:00.000 [main] ERROR c.a.Billing - Disk is full', 'app contains Billing'],
    [
      'Spring Boot',
      '2024-05-01T11:30:00.000+02:00 ERROR 41 --- [shop] [  main] c.a.Billing   : Disk is full',
      'app contains Billing',
    ],
    ['ZooKeeper', '2024-05-01 09:30:00,000 - ERROR [Peer[id=1]/0:0:Billing@77] - Disk is full', 'app contains Billing'],
    ['Python', '2024-05-01 09:30:00,000 - billing - ERROR - Disk is full', 'app contains billing'],
    ['level first', 'ERROR [main] 2024-05-01 09:30:00,000 com.acme.Billing - Disk is full', 'app contains Billing'],
    [
      'java.util.logging',
      'May 01, 2024 9:30:00 AM com.acme.Billing charge\nSEVERE: Disk is full',
      'app contains Billing',
    ],
    ['German dates', '01.05.2024 09:30:00 | FEHLER | Acme.Billing | Disk is full', 'app contains Billing'],
    [
      'colours',
      '\x1b[2m2024-05-01 09:30:00\x1b[0m \x1b[31mERROR\x1b[0m com.acme.Billing: Disk is full',
      'app contains Billing',
    ],
    ['rsyslog', '2024-05-01T09:30:00+00:00 web-1 billing[7]: ERROR Disk is full', 'web-1 runs billing'],
    ['syslog 5424', '<11>1 2024-05-01T09:30:00Z web-1 billing 7 - [a b="c"] Disk is full', 'web-1 runs billing'],
    [
      'Apache 2.4',
      '[Wed May 01 09:30:00.000 2024] [cache:error] [pid 7] [client 10.0.0.1:5] Disk is full',
      'httpd contains cache',
    ],
    [
      'Serilog',
      '{"@t":"2024-05-01T09:30:00Z","@l":"Error","@mt":"{Thing} is full","Thing":"Disk","SourceContext":"Acme.Billing"}',
      'app contains Billing',
    ],
    [
      'Bunyan',
      '{"name":"billing","hostname":"web-1","level":50,"msg":"Disk is full","time":"2024-05-01T09:30:00.000Z"}',
      'web-1 runs billing',
    ],
    ['pino', '{"level":60,"time":1714555800000,"hostname":"web-1","msg":"Disk is full"}', 'web-1 runs app'],
    [
      'ECS',
      '{"@timestamp":"2024-05-01T09:30:00Z","log.level":"error","message":"Disk is full","host":{"name":"web-1"},"service":{"name":"billing"}}',
      'web-1 runs billing',
    ],
    [
      'Docker',
      '{"log":"ERROR com.acme.Billing: Disk is full\\n","stream":"stderr","time":"2024-05-01T09:30:00Z"}',
      'app contains Billing',
    ],
    ['logfmt', 'ts=2024-05-01T09:30:00Z level=error component=billing msg="Disk is full"', 'app contains billing'],
  ])('reads %s', async (_, line, link) => {
    const model = await read(`${line}\n`);
    expect(model.attachments).toMatchObject([{ provider: 'log', status: 'parsed', records: 1 }]);
    expect(model.findings).toMatchObject([
      { severity: 'error', message: 'Disk is full', line: 1, firstSeen: '2024-05-01T09:30:00Z' },
    ]);
    expect(sentences(model)).toEqual([link]);
  });

  it('takes failed requests from an access log, by route', async () => {
    const request = (path: string, status: number) =>
      `10.0.0.1 - - [01/May/2024:09:30:00 +0000] "GET ${path} HTTP/1.1" ${status} 5\n`;
    const { findings } = await read(request('/', 200) + request('/orders/1', 503) + request('/orders/2?x=1', 503));
    expect(findings).toMatchObject([{ message: 'HTTP 503 for GET /orders/<*>', count: 2, line: 2 }]);
  });

  it('judges by the words where a log has no levels', async () => {
    const { findings } = await read(
      'May  1 09:30:00 web-1 backup[7]: done, 0 errors\nMay  1 09:30:01 web-1 sshd[8]: authentication failure\n',
    );
    expect(findings).toMatchObject([{ message: 'authentication failure', nodeId: 'Service:sshd' }]);
  });

  it('does not take prose for a log', async () => {
    const { attachments } = await read('Hello,\nthe error came at 2024-05-01 09:30:00 again.\nPlease call me.\n');
    expect(attachments[0]?.status).toBe('unrecognized');
  });
});

describe('records', () => {
  const TRACE = [
    'com.acme.OrderException: not saved',
    '\tat com.acme.Orders.save(Orders.java:1)',
    'Caused by: java.io.IOException: gone',
    '\tat com.acme.Disk.write(Disk.java:2)',
  ];
  const CHAIN = ['OrderException caused by IOException'];

  it('keeps a trace with its record and puts the finding on the root cause', async () => {
    const model = await read(
      ['2024-05-01 09:30:00 ERROR com.acme.Orders: Save failed', ...TRACE, '2024-05-01 09:30:01 INFO next'].join('\n'),
    );
    expect(model.attachments[0]?.records).toBe(2);
    expect(sentences(model)).toEqual(expect.arrayContaining(['Orders raises OrderException', ...CHAIN]));
    expect(model.findings).toMatchObject([
      {
        message: 'Save failed — java.io.IOException: gone',
        nodeId: 'Exception:java.io.IOException at com.acme.Disk.write',
      },
    ]);
    expect(model.attributes).toContainEqual({ name: 'ExceptionType', value: 'java.io.IOException', relevance: 'core' });
  });

  it.each([
    ['no header', (line: string) => line],
    ['Ant', (line: string) => `[junit4:junit4]   2> ${line}`],
    ['Compose', (line: string) => `orders_1  | ${line}`],
    ['CRI', (line: string) => `2024-05-01T09:30:00.1Z stderr F ${line}`],
    ['a header on each line', (line: string) => `2024-05-01 09:30:00,000 ERROR [stderr] ${line}`],
    [
      'interleaved syslog',
      (line: string) => `May  1 09:30:00 web-1 orders[1]: ${line}\nMay  1 09:30:00 web-1 cron[2]: tick`,
    ],
  ])('reads a trace with %s', async (_, prefixed) => {
    const model = await read(TRACE.map(prefixed).join('\n'));
    expect(model.findings).toMatchObject([{ severity: 'error', count: 1, line: 1 }]);
    expect(sentences(model)).toEqual(expect.arrayContaining(CHAIN));
  });

  it('reports a crash that follows an ordinary record', async () => {
    const { findings } = await read(
      '2024/05/01 09:30:00 listening\npanic: nil map\n\ngoroutine 1 [running]:\nmain.main()\n\t/src/main.go:5 +0x1\n',
    );
    expect(findings).toMatchObject([{ severity: 'error', message: 'panic: nil map', line: 2 }]);
  });

  it('says that a log was cut off', async () => {
    const { attachments } = await read(`${jsonLines([{ level: 30, time: 1714555800000, msg: 'up' }])}{"level":50,"ms`);
    expect(attachments).toMatchObject([
      { status: 'partial', records: 1, message: 'Line 2: the record is cut off or is not valid JSON.' },
    ]);
  });
});

describe('folding', () => {
  async function templatesOf(...messages: string[]) {
    const { findings } = await read(messages.map((message) => `2024-05-01 09:30:00 ERROR ${message}\n`).join(''));
    return Object.fromEntries(findings.map(({ message, count }) => [message, count]));
  }

  it('keeps what never varied', async () => {
    expect(await templatesOf('No answer from db-1 in [30] ms', 'No answer from db-1 in [45] ms')).toEqual({
      'No answer from db-1 in [<*>] ms': 2,
    });
  });

  it('folds names, but not outcomes or codes', async () => {
    expect(await templatesOf('Unknown user ann', 'Unknown user bob')).toEqual({ 'Unknown user <*>': 2 });
    expect(
      Object.keys(
        await templatesOf(
          'Link to db refused',
          'Link to db reset',
          'Got ORA-00942',
          'Got ORA-01555',
          'Got status 404',
          'Got status 500',
        ),
      ),
    ).toHaveLength(6);
  });

  it('draws a few nodes for many lines', async () => {
    const lines = Array.from(
      { length: 5_000 },
      (_, n) => `2024-05-01 09:30:00 ${n % 2 ? 'INFO' : 'WARN'} com.acme.Job: item ${n} is late\n`,
    );
    const model = await read(lines.join(''));
    expect(model.nodes).toHaveLength(2);
    expect(model.findings).toMatchObject([{ severity: 'warning', count: 2_500 }]);
  });
});
