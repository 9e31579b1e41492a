import { describe, expect, it } from 'vitest';
import { analyze, jsonLines } from '../../../testing/fixtures.ts';
import { readFields } from './structured-record.ts';

const TIME = '2026-03-02T10:00:00Z';
const MESSAGE = 'Spool folder is gone';
const TRACE = '4bf92f3577b34da6a3ce929d0e0e4736';

const OTLP = {
  resourceLogs: [
    {
      resource: { attributes: [{ key: 'service.name', value: { stringValue: 'heron' } }] },
      scopeLogs: [
        { logRecords: [{ timeUnixNano: '1772445600000000000', severityNumber: 17, body: { stringValue: MESSAGE } }] },
      ],
    },
  ],
};

describe('an error in a structured log', () => {
  it.each<[string, string | object]>([
    ['journald', { __REALTIME_TIMESTAMP: '1772445600000000', PRIORITY: '3', MESSAGE: [...Buffer.from(MESSAGE)] }],
    [
      'journald, from a program’s output',
      { __REALTIME_TIMESTAMP: '1772445600000000', PRIORITY: '6', MESSAGE: `ERROR: ${MESSAGE}` },
    ],
    ['MongoDB', { t: { $date: TIME }, s: 'F', c: 'STORAGE', msg: MESSAGE }],
    ['Google Cloud', { timestamp: TIME, severity: 'ERROR', jsonPayload: { message: MESSAGE } }],
    ['Rust tracing', { timestamp: TIME, level: 'ERROR', fields: { message: MESSAGE }, target: 'heron::spool' }],
    [
      'CloudNativePG',
      { level: 'info', ts: TIME, msg: 'record', record: { error_severity: 'FATAL', message: MESSAGE } },
    ],
    ['unknown names', { at: TIME, sev: 'ERROR', pid: 7, what: { happened: MESSAGE } }],
    ['OTLP', OTLP],
    ['OTLP, indented', JSON.stringify(OTLP, null, 2)],
    [
      'Elasticsearch’s answer',
      { hits: { hits: [{ _source: { '@timestamp': TIME, level: 'error', message: MESSAGE } }] } },
    ],
    [
      'CloudWatch’s answer',
      JSON.stringify({ events: [{ timestamp: 1772445600000, message: `[ERROR] ${MESSAGE}\n` }] }, null, 2),
    ],
    ['Splunk’s JSON', { preview: false, result: { _time: TIME, _raw: `2026-03-02 10:00:00 ERROR ${MESSAGE}` } }],
    ['PowerShell’s JSON', JSON.stringify([{ TimeCreated: '/Date(1772445600000)/', Level: 2, Message: MESSAGE }])],
    [
      'Kibana’s CSV',
      `"@timestamp",log.level,message\n"Mar 2, 2026 @ 10:00:00.000",ERROR,"2026-03-02 10:00:00 ERROR ${MESSAGE}"`,
    ],
    [
      'Event Viewer’s CSV',
      `Level,Date and Time,Source,Event ID,Task Category\nError,3/2/2026 10:00:00 AM,Heron,7,None,"${MESSAGE}\nCode: 5"`,
    ],
    [
      'Event Viewer’s German text',
      `Ebene\tDatum und Uhrzeit\tQuelle\tEreignis-ID\tAufgabenkategorie\nFehler\t02.03.2026 10:00:00\tHeron\t7\tKeine\t${MESSAGE}`,
    ],
    [
      'Get-WinEvent’s CSV',
      `#TYPE EventLogRecord\n"Message","Id","Level","TimeCreated"\n"${MESSAGE}","7","2","3/2/2026 10:00:00 a. m."`,
    ],
    [
      'a copied event',
      `Log Name: Application\nSource: Heron\nDate: 3/2/2026 10:00:00 AM\nEvent ID: 7\nLevel: Error\nDescription:\n${MESSAGE}\nLevel: none\nEvent Xml:\n<Event/>`,
    ],
    [
      'wevtutil',
      `Event[0]:\n  Log Name: System\n  Source: Heron\n  Date: ${TIME}\n  Event ID: 7\n  Level: Error\n  Description: \n${MESSAGE}`,
    ],
    [
      'Format-List',
      `\nTimeCreated      : 3/2/2026 10:00:00 AM\nId               : 7\nLevelDisplayName : Error\nMessage          : ${MESSAGE}\n                   Code: 5`,
    ],
  ])('is read from %s', async (_, content) => {
    const model = await analyze({ export: `${typeof content === 'string' ? content : JSON.stringify(content)}\n` });
    expect(model.attachments).toMatchObject([{ provider: 'log', status: 'parsed', records: 1 }]);
    expect(model.findings).toMatchObject([{ severity: 'error', message: MESSAGE, firstSeen: TIME }]);
  });

  it('keeps a stack trace whose lines an export put in rows of their own', async () => {
    const rows = ['ERROR Not stored', 'java.io.IOException: gone', '\tat heron.Store.put(Store.java:30)', 'done'];
    const { findings } = await analyze({
      'a.csv': `timestamp,message\n${rows.map((row) => `1772445600000,"${row}\n"\n`).join('')}`,
    });
    expect(findings).toMatchObject([{ message: 'Not stored — java.io.IOException: gone', line: 2 }]);
  });

  it('is found among plain lines', async () => {
    const banner = 'Heron Desk\nstarting up\nplease wait\n';
    const records = jsonLines(['info', 'info', 'error'].map((level) => ({ time: TIME, level, message: MESSAGE })));
    const model = await analyze({ 'app.log': banner + records + banner });
    expect(model.attachments).toMatchObject([{ provider: 'log', status: 'parsed' }]);
    expect(model.findings).toMatchObject([{ message: MESSAGE, line: 6, example: MESSAGE }]);
  });
});

describe('fields', () => {
  it.each([
    [{ level: 3 }, undefined],
    [{ level: 40 }, undefined],
    [{ level: 40, pid: 7 }, 'warning'],
    [{ levelno: 40 }, 'error'],
    [{ level: 3, short_message: MESSAGE }, 'error'],
    [{ level: 1, reqId: 'r', app: 'files' }, 'info'],
    [{ level: 3, ProviderName: 'Heron' }, 'warning'],
    [{ level: 300, channel: 'app' }, 'warning'],
  ])('give a numeric level only with evidence of its scale: %j', (fields, level) => {
    expect(readFields({ time: TIME, message: MESSAGE, ...fields })).toMatchObject({ level });
  });

  it.each([{ traceId: TRACE }, { trace: `projects/shop/traces/${TRACE}` }, { mdc: { trace_id: TRACE } }])(
    'keep the trace id in %j',
    (fields) => expect(readFields({ time: TIME, message: MESSAGE, ...fields })?.requestId).toBe(TRACE),
  );

  it('are no record without a time or a level', () => {
    expect(readFields({ name: 'heron', message: MESSAGE, version: '4.2' })).toBeUndefined();
  });
});

describe('an HTTP status', () => {
  it.each([
    [
      'JSON',
      JSON.stringify({
        time: TIME,
        level: 'info',
        msg: 'done',
        req: { method: 'GET', url: '/a?b' },
        res: { statusCode: 502 },
      }),
    ],
    ['logfmt', `ts=${TIME} method=GET path=/a status=502`],
    ['a message', 'INFO:     198.51.100.4:5010 - "GET /a HTTP/1.1" 502 Bad Gateway'],
    [
      'W3C columns that change',
      '#Fields: date time sc-status\n2026-03-02 09:00:00 200\n#Fields: date time cs-uri-stem cs-method sc-status\n2026-03-02 10:00:00 /a GET 502',
    ],
  ])('is a level in %s', async (_, text) => {
    const { findings } = await analyze({ 'app.log': `${text}\n` });
    expect(findings).toMatchObject([{ severity: 'error', message: 'HTTP 502 for GET /a' }]);
  });
});

describe('nothing is lost', () => {
  it.each([
    ['2026-03-02 10:00:00 Error while opening the spool', 'Error while opening the spool'],
    ['2026-03-02 10:00:00 ERROR settings.yaml: no such key', 'settings.yaml: no such key'],
    ['2026-03-02 10:00:00 ERROR com.acme.Spool:\n  Folder is gone', 'Folder is gone'],
    [JSON.stringify({ time: TIME, level: 'error', code: 'E_SPOOL' }), 'code=E_SPOOL'],
  ])('from the message of %s', async (text, message) => {
    expect((await analyze({ 'app.log': `${text}\n` })).findings).toMatchObject([{ severity: 'error', message }]);
  });

  it('without a word: a log that is mostly not understood is partial', async () => {
    const { attachments } = await analyze({ 'app.log': `2026-03-02 10:00:00 INFO up\n${'7|x|tick\n'.repeat(30)}` });
    expect(attachments).toMatchObject([{ status: 'partial', message: expect.stringContaining('30 of 31 lines') }]);
  });
});

it.each<[object, string]>([
  [{ s: 'E', c: 'STORAGE', msg: 'Engine error', attr: { error: 1, message: MESSAGE } }, `Engine error: ${MESSAGE}`],
  [{ s: 'F', c: 'STORAGE', msg: 'Ending.', attr: { reason: MESSAGE } }, `Ending: ${MESSAGE}`],
  [{ protoPayload: { methodName: 'spools.get', status: { message: MESSAGE } } }, `spools.get: ${MESSAGE}`],
  [{ ProviderName: 'Heron', Message: `It did not start: \n${MESSAGE}\nCall us` }, `It did not start: ${MESSAGE}`],
  [
    {
      ProviderName: 'Application Error',
      Message:
        'Faulting application name: heron.exe, time stamp: 0x1\nFaulting module name: spool.dll, version: 2\nException code: 0xc0000005',
    },
    'Faulting application name: heron.exe, Faulting module name: spool.dll, Exception code: 0xc0000005',
  ],
])('puts the cause into the message of %j', (fields, message) => {
  expect(readFields({ time: TIME, ...fields })?.message).toBe(message);
});

it('takes the sender’s time where the journal’s own was left out', () => {
  expect(readFields({ _SOURCE_REALTIME_TIMESTAMP: '1772445600000000', MESSAGE })?.time).toBe('1772445600000000');
});
