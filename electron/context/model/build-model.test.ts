import { describe, expect, it } from 'vitest';
import { har, harEntry, otlp, POD, TRACE_ID } from '../../testing/attachments.ts';
import { analyze, jsonLines, sentences, temporaryStudio, writeFiles } from '../../testing/fixtures.ts';

const line = (time: string, message: string) => `${time} ERROR ${message}\n`;

describe('one picture', () => {
  it('joins a request, a service and a host across attachments', async () => {
    const model = await analyze({
      'browser.har': har(
        harEntry('https://web-1.shop.example/pay', 500, { traceparent: `00-${TRACE_ID}-b7ad6b7169203331-01` }),
      ),
      'trace.json': otlp(),
      'pod.yaml': POD,
      'billing.jsonl': jsonLines([
        {
          time: '2024-05-01T09:30:00Z',
          level: 'error',
          service: 'billing',
          hostname: 'billing-5d9-x1',
          trace_id: TRACE_ID,
          msg: 'Not booked',
        },
      ]),
      syslog: 'May  1 09:30:00 web-1 proxy[1]: connect to 10.1.0.5:8080 failed\n',
    });
    const seenIn = (id: string) => model.nodes.find((node) => node.id === id)?.attachments;
    expect(model.nodes.filter(({ kind }) => kind === 'Request')).toMatchObject([
      { attachments: ['browser.har', 'trace.json'] },
    ]);
    expect(seenIn('Deployment:default/billing')).toEqual(['billing.jsonl', 'pod.yaml', 'trace.json']);
    expect(seenIn('Pod:default/billing-5d9-x1')).toEqual(['billing.jsonl', 'pod.yaml', 'syslog']);
    expect(seenIn('Host:web-1.shop.example')).toEqual(['browser.har', 'syslog']);
    expect(sentences(model)).toContain('GET /pay reaches billing');
    expect(model.findings.find(({ attachment }) => attachment === 'browser.har')?.why).toContain(
      'Follows from a failure further down the calls',
    );
  });

  it('does not join two names that share an address', async () => {
    const { nodes } = await analyze({
      a: har(harEntry('https://a.example/', 200), harEntry('https://b.example/', 200)),
      b: 'ERROR connect to 192.0.2.7:443 refused',
    });
    expect(nodes.filter(({ kind }) => kind === 'Host')).toHaveLength(3);
  });

  it('folds a message across rotated logs', async () => {
    const { findings } = await analyze({
      'app.log': line('2024-05-01 10:00:00', 'Job 7 lost'),
      'app.log.1': line('2024-05-01 09:00:00', 'Job 5 lost'),
    });
    expect(findings).toMatchObject([
      { message: 'Job <*> lost', count: 2, attachment: 'app.log.1', lastSeen: '2024-05-01T10:00:00Z' },
    ]);
  });
});

describe('the order of findings', () => {
  it('sinks old and constant noise below what is new, and says why', async () => {
    const days = Array.from({ length: 10 }, (_, day) => line(`2024-05-${10 + day} 08:00:00`, 'Licence check failed'));
    const log = [
      days[0],
      line('2024-05-10 09:00:00', 'Migration broke'),
      ...days.slice(1),
      '2024-05-19 09:00:00 WARN Pool is low\n',
      line('2024-05-19 09:01:00', 'Pool is empty'),
      line('2024-05-19 09:02:00', 'Order was lost'),
    ];
    const { findings } = await analyze({ 'app.log': log.join('') }, { reported: '2024-05-19T09:10:00Z' });
    expect(findings.slice(0, 3).map(({ message }) => message)).toEqual([
      'Pool is empty',
      'Order was lost',
      'Pool is low',
    ]);
    const why = (message: string) => findings.find((finding) => finding.message === message)?.why;
    expect(why('Pool is empty')).toEqual(['9 minutes before the report', 'First failure in time']);
    expect(why('Licence check failed')).toContain('Constant noise for 9 days');
    expect(why('Migration broke')).toContain('Ended 9 days earlier');
  });
});

describe('times', () => {
  it('follow the zone’s summer time, and the assumption is given', async () => {
    const files = {
      local: line('2024-01-01 12:00:00', 'Winter') + line('2024-07-01 12:00:00', 'Summer'),
      zoned: line('2024-07-01T12:00:00+05:30', 'Exact'),
    };
    const { findings, timeAssumptions } = await analyze(files, { timeZone: 'Europe/Berlin' });
    expect(Object.fromEntries(findings.map(({ message, firstSeen }) => [message, firstSeen]))).toEqual({
      Winter: '2024-01-01T11:00:00Z',
      Summer: '2024-07-01T10:00:00Z',
      Exact: '2024-07-01T06:30:00Z',
    });
    expect(timeAssumptions).toEqual([{ attachment: 'local', zone: 'Europe/Berlin' }]);
  });

  it('get their year from the report, across New Year', async () => {
    const { findings } = await analyze(
      { syslog: 'Dec 31 23:59:00 h a[1]: one failed\nJan  1 00:01:00 h a[1]: two failed\n' },
      { reported: '2023-01-01T08:00:00Z' },
    );
    expect(findings.map(({ firstSeen }) => firstSeen)).toEqual(['2022-12-31T23:59:00Z', '2023-01-01T00:01:00Z']);
  });
});

describe('enrichment', () => {
  it('shows codes as text and adds links, for the incident’s release alone', async () => {
    const studio = temporaryStudio();
    const incident = await studio.call('sample.load', {});
    const model = await studio.call('incidents.model', incident);
    const statusIn = ({ nodes }: typeof model) =>
      nodes.find(({ label }) => label === 'Sales Order 100011')?.properties['Life cycle status'];
    expect(statusIn(model)).toBe('In preparation');
    expect(sentences(model)).toEqual(
      expect.arrayContaining([
        'Maintain Accounting Document from Sales reads Material M-7731',
        'Foundation contains Product Data',
      ]),
    );
    expect(model.classes.find(({ name }) => name === 'Sales Order')?.parts).toEqual(['Item']);

    const { text } = await studio.call('definitions.get', { kind: 'metadata', name: 'Example ERP 2026.1' });
    await studio.call('definitions.put', { text: text.replace('release: 2026.1', 'release: 2026.10') });
    expect(statusIn(await studio.call('incidents.model', incident))).toBe('1');
  });

  it('adds the customer’s configuration, versions and recent incidents', async () => {
    const studio = temporaryStudio();
    await studio.call('definitions.put', {
      text: 'kind: customer\nname: Acme\nconfiguration: { Currency: EUR }\nsystems: [{ id: PRD, release: 1.10, components: { CORE: 4 } }]',
    });
    for (const day of [1, 2]) {
      const { id } = await studio.call('incidents.create', {
        subject: 'Jam',
        requester: 'ACME',
        reported: `2024-05-0${day}T00:00:00Z`,
      });
      await studio.call('attachments.add', { incidentId: id, paths: writeFiles({ 'app.log': 'ERROR Jam' }) });
    }
    const model = await studio.call('incidents.model', { incidentId: 'INC-1002' });
    expect(model.release).toBe('1.10');
    expect(model.nodes.find(({ kind }) => kind === 'Customer')?.properties).toEqual({ Currency: 'EUR' });
    expect(sentences(model)).toEqual(
      expect.arrayContaining(['PRD has installed CORE', 'INC-1001 Jam also failed at app']),
    );
  });
});
