import { describe, expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { har, harEntry, MAIL, otlp, PNG, POD, TRACE_ID } from '../../testing/attachments.ts';
import { analyze, sentences } from '../../testing/fixtures.ts';

/** The name says nothing, so each format has to be known by its content. */
const read = (content: string | Uint8Array) => analyze({ file: content });

describe('HAR', () => {
  const text = har(
    harEntry('https://shop.example/', 200),
    harEntry('https://shop.example/pay?card=1', 503),
    harEntry('https://cdn.example/a.js', 0),
  );

  it('gives pages, hosts and failed requests', async () => {
    const model = await read(text);
    expect(sentences(model)).toEqual(
      expect.arrayContaining(['Basket loads from shop.example', 'shop.example serves GET /pay']),
    );
    expect(model.findings.map(({ message }) => message).sort()).toEqual([
      'GET https://cdn.example/a.js got no response',
      'GET https://shop.example/pay answered 503',
    ]);
    expect(
      text
        .split('\n')
        .slice((model.findings[0]?.line ?? 0) - 1)
        .join(''),
    ).toMatch(/^\s*\{\s*"pageref"/);
  });

  it('keeps the whole entries of a file that was cut off, and invents no failure', async () => {
    const model = await read(text.slice(0, text.lastIndexOf('"status"')));
    expect(model.attachments).toMatchObject([
      { status: 'partial', records: 2, message: 'The file ends in the middle of its JSON.' },
    ]);
    expect(model.findings).toHaveLength(1);
  });

  it('refuses deep nesting', async () => {
    expect((await read(`{"log":{"entries":${'['.repeat(100_000)}`)).attachments).toMatchObject([
      { status: 'failed', message: expect.stringContaining('deeper than') },
    ]);
  });
});

describe('traces', () => {
  const jaegerSpan = (name: string, id: string, processID: string, extra: object) => ({
    traceID: TRACE_ID,
    spanID: id,
    operationName: name,
    processID,
    startTime: 1714555800000000,
    duration: 50_000,
    tags: [{ key: 'error', value: true }],
    ...extra,
  });
  const fields = Object.entries({ event: 'error', 'error.kind': 'LedgerError', message: 'closed' }).map(
    ([key, value]) => ({ key, value }),
  );
  const jaeger = JSON.stringify({
    data: [
      {
        spans: [
          jaegerSpan('checkout', 'a', 'p1', {}),
          jaegerSpan('charge', 'b', 'p2', { references: [{ refType: 'CHILD_OF', spanID: 'a' }], logs: [{ fields }] }),
        ],
        processes: { p1: { serviceName: 'shop' }, p2: { serviceName: 'billing' } },
      },
    ],
  });

  it.each([
    ['OTLP with hex ids', otlp()],
    [
      'OTLP with base64 ids and named status',
      otlp((hex) => Buffer.from(hex, 'hex').toString('base64'), 'STATUS_CODE_ERROR'),
    ],
    ['Jaeger', jaeger],
  ])('%s leads to the end of the failing calls', async (_, text) => {
    const model = await read(text);
    expect(model.attachments).toMatchObject([{ status: 'parsed', records: 2 }]);
    expect(sentences(model).sort()).toEqual([
      'billing offers charge',
      'charge raises LedgerError',
      'checkout calls charge',
      'checkout · 0af7651 calls checkout',
      'shop offers checkout',
    ]);
    expect(model.findings).toMatchObject([
      { message: 'charge failed: LedgerError: closed', why: expect.arrayContaining(['End of a failing call chain']) },
      { message: 'checkout failed', why: expect.arrayContaining(['Follows from a failure further down the calls']) },
    ]);
  });
});

describe('Windows events', () => {
  const event = (level: number, data: string, namespace = '') =>
    `<Event${namespace}><System><Provider Name="ASP.NET"/><EventID>1325</EventID><Level>${level}</Level><TimeCreated SystemTime="2024-05-01T09:30:00.1234567Z"/><Computer>WEB1</Computer></System><EventData><Data>${data}</Data></EventData></Event>\n`;
  const crash =
    'The request was aborted.\n\nException: System.IO.IOException\n\nMessage: Disk full\n\nStackTrace:    at Shop.Spool.Write()';

  it.each([
    ['a root', `<Events>${event(2, crash)}${event(4, 'Started')}</Events>`],
    [
      'no root, and a namespace',
      event(2, crash, ' xmlns="http://schemas.microsoft.com/win/2004/08/events/event"') + event(4, 'Started'),
    ],
  ])('are read with %s', async (_, xml) => {
    const model = await read(Buffer.from(`\uFEFF${xml}`, 'utf16le'));
    expect(model.attachments).toMatchObject([{ provider: 'windows-events', status: 'parsed', records: 2 }]);
    expect(model.findings).toMatchObject([
      { message: 'The request was aborted. — System.IO.IOException: Disk full', firstSeen: '2024-05-01T09:30:00.123Z' },
    ]);
    expect(model.attributes).toContainEqual({ name: 'StackFrame', value: 'Shop.Spool.Write', relevance: 'core' });
  });
});

describe('Kubernetes', () => {
  const { kind, ...item } = parseYaml(POD);

  it.each([
    ['YAML', POD],
    ['a PodList whose items name no kind', JSON.stringify({ kind: 'PodList', apiVersion: 'v1', items: [item] })],
  ])('finds the crash loop of a Running pod in %s', async (_, text) => {
    const model = await read(text);
    expect(model.findings).toMatchObject([
      {
        severity: 'error',
        count: 4,
        message:
          'Container app of Deployment billing is in CrashLoopBackOff, out of memory: exited with code 137 (OOMKilled)',
      },
    ]);
    expect(sentences(model).sort()).toEqual([
      'billing owns billing-5d9',
      'billing-5d9 owns billing-5d9-x1',
      'billing-5d9-x1 contains app',
      'node-1 runs billing-5d9-x1',
    ]);
  });

  it('reads warning events of both API versions, and sick nodes', async () => {
    const { findings } = await read(`apiVersion: events.k8s.io/v1
kind: Event
type: Warning
reason: FailedMount
note: no volume
regarding: { kind: Pod, name: web }
series: { count: 3 }
---
apiVersion: v1
kind: Node
metadata: { name: node-1 }
status: { conditions: [{ type: DiskPressure, status: "True" }, { type: Ready, status: "True" }] }
`);
    expect(findings).toMatchObject([
      { message: 'Node node-1 has DiskPressure', line: 12 },
      { message: 'Pod web has the warning FailedMount: no volume', count: 3 },
    ]);
  });
});

describe('inventories', () => {
  it.each([
    [
      'cyclonedx',
      JSON.stringify({
        bomFormat: 'CycloneDX',
        components: [{ name: 'outer', components: [{ name: 'zlib', version: '1.3-1' }] }],
      }),
      2,
    ],
    [
      'cyclonedx',
      '<bom xmlns="http://cyclonedx.org/schema/bom/1.4"><components><component><name>zlib</name><version>1.3-1</version></component></components></bom>',
      1,
    ],
    [
      'spdx',
      JSON.stringify({ spdxVersion: 'SPDX-2.3', packages: [{ SPDXID: 'a', name: 'zlib', versionInfo: '1.3-1' }] }),
      1,
    ],
    [
      'package-list',
      'Desired=Unknown/Install/Remove/Purge/Hold\n+++-===\nii  zlib:amd64  1.3-1  amd64  compression\nrc  gone  1.0  all  removed\n',
      2,
    ],
    ['package-list', 'zlib-1.3-1.x86_64\ngpg-pubkey-fd431d51-4ae0493b\n', 2],
  ])('%s gives packages with versions', async (provider, text, records) => {
    const { attachments, nodes } = await read(text);
    expect(attachments).toMatchObject([{ provider, records, status: 'parsed' }]);
    expect(nodes.find(({ id }) => id === 'Package:zlib')?.properties.Version).toBe('1.3-1');
    expect(nodes.map(({ id }) => id)).not.toContain('Package:gone');
  });

  it('puts packages on the system that os-release names, and finds a broken one', async () => {
    const model = await analyze({
      list: 'iF  nginx  1.22  amd64  server\n',
      release: 'PRETTY_NAME="Debian 12"\nNAME=Debian\nID=debian\nVERSION_ID="12"\n',
    });
    expect(sentences(model)).toEqual(['Debian 12 contains nginx 1.22']);
    expect(model.findings).toMatchObject([{ message: 'Package nginx is half configured' }]);
  });
});

describe('ABAP short dumps', () => {
  const rule = '-'.repeat(60);
  const boxed = [
    'Category        ABAP programming error',
    'Runtime Errors  COMPUTE_INT_ZERODIVIDE',
    'Except.         CX_SY_ZERODIVIDE',
    'ABAP: Program   ZCL_TAX======CP',
    'Date and Time   01.05.2024 09:30:00 (UTC)',
    rule,
    '|Short Text      |',
    '|    Division by zero   |',
    rule,
    '|    Application server... erp-1   |',
    '|Active Calls/Events |',
    rule,
    '|    2 METHOD   ZCL_TAX======CP   ZCL_TAX======CM001   14 |',
    '|      ZCL_TAX=>RATE  |',
  ];
  const tabs = [
    'Runtime Error\tCOMPUTE_INT_ZERODIVIDE',
    'Exception\tCX_SY_ZERODIVIDE',
    'Date and Time\t01.05.2024 09:30:00',
    '',
    'Short text',
    '\tDivision by zero',
    'Application server...\t"erp-1"',
    'Active Calls/Events',
    '2\tMETHOD\tZCL_TAX======CP\tZCL_TAX======CM001\t14',
    '\tZCL_TAX=>RATE',
  ];
  const german = boxed.map((line) =>
    line
      .replace('Runtime Errors', 'Laufzeitfehler')
      .replace('Except.', 'Ausnahme')
      .replace('Date and Time', 'Datum und Zeit')
      .replace('Short Text', 'Kurztext')
      .replace('Application server', 'Applikationsserver')
      .replace('Active Calls/Events', 'Aktive Aufrufe/Ereignisse'),
  );

  it.each(Object.entries({ boxed, tabs, german }))('reads a %s one', async (_, lines) => {
    const model = await read(lines.join('\r\n'));
    expect(model.findings).toMatchObject([
      { message: 'COMPUTE_INT_ZERODIVIDE (CX_SY_ZERODIVIDE): Division by zero', firstSeen: '2024-05-01T09:30:00Z' },
    ]);
    expect(sentences(model)).toContain('erp-1 runs ZCL_TAX');
    expect(model.attributes.filter(({ relevance }) => relevance === 'core').map(({ value }) => value)).toEqual([
      'CX_SY_ZERODIVIDE',
      'COMPUTE_INT_ZERODIVIDE',
      'ZCL_TAX=>RATE',
    ]);
  });
});

it('takes a mail’s text as the description and reads its attachments', async () => {
  expect(await read(MAIL)).toMatchObject({
    subject: 'Rückfrage zur Rechnung',
    description: 'Billing fails & stays down.',
    attachments: [
      { name: 'file', provider: 'mail' },
      { name: 'file/billing.log', provider: 'log' },
    ],
    findings: [{ message: 'Ledger is closed' }],
  });
});

it('knows a picture, and takes codes from text that no provider knows', async () => {
  const { attachments, attributes } = await analyze({ a: PNG, b: '安装失败，显示 0x80070005。' });
  expect(attachments).toMatchObject([{ provider: 'picture', status: 'parsed' }, { status: 'unrecognized' }]);
  expect(attributes).toMatchObject([{ value: '0x80070005' }]);
});
