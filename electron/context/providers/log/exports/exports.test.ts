import { expect, it } from 'vitest';
import { analyze } from '../../../../testing/fixtures.ts';

const TIME = '2026-03-02T10:00:00Z';
const MESSAGE = 'Spool is gone (read|write)';
const indented = (value: object) => JSON.stringify(value, null, 2);

it.each([
  [
    'Logs Insights with parsed messages',
    indented([{ '@timestamp': TIME, '@message': { level: 'error', msg: MESSAGE } }]),
  ],
  [
    'Logs Insights on the command line',
    indented({
      results: [
        [
          { field: '@timestamp', value: TIME },
          { field: '@message', value: `ERROR ${MESSAGE}` },
        ],
      ],
    }),
  ],
  [
    'a drawn table',
    `-----\n| timestamp | message | stream |\n|---|---|---|\n| 1772445600000 | ERROR ${MESSAGE}   | a |\n-----`,
  ],
  [
    'Elasticsearch’s fields',
    JSON.stringify({
      hits: { hits: [{ _index: 'a', fields: { '@timestamp': [TIME], level: ['error'], message: [MESSAGE] } }] },
    }),
  ],
  [
    'Loki',
    JSON.stringify({
      data: { result: [{ stream: { app: 'heron' }, values: [['1772445600000000000', `ERROR ${MESSAGE}`]] }] },
    }),
  ],
  ['gcloud’s YAML', `---\ninsertId: a\nseverity: ERROR\ntextPayload: '${MESSAGE}'\ntimestamp: '${TIME}'`],
  ['Kibana’s CSV with gaps', `@timestamp,level,error.message,message,log\n${TIME},ERROR,-,(empty),${MESSAGE}`],
  [
    'the OpenTelemetry Collector',
    `LogRecord #0\nTimestamp: 2026-03-02 10:00:00 +0000 UTC\nSeverityText: ERROR\nBody: Str(${MESSAGE})`,
  ],
])('reads an error from %s', async (_, text) => {
  const { attachments, findings } = await analyze({ export: `${text}\n` });
  expect(attachments).toMatchObject([{ provider: 'log', status: 'parsed', records: 1 }]);
  expect(findings).toMatchObject([{ severity: 'error', message: MESSAGE, firstSeen: TIME }]);
});

it('reads the record below one that holds a whole Python traceback', async () => {
  const traceback = 'ERROR No id\nTraceback (most recent call last):\n  File ""app.py"", line 4, in pay\nKeyError: 7';
  const { attachments } = await analyze({
    'a.csv': `timestamp,message\n${TIME},"${traceback}"\n${TIME},Spool is back\n`,
  });
  expect(attachments).toMatchObject([{ records: 2 }]);
});

const LONG = 'The spool of the Heron service could not be opened because its';
const listed = (message: string) => `TimeCreated : ${TIME}\nId : 7\nLevelDisplayName : Error\nMessage : ${message}\n\n`;

it.each([
  ['a wrapped message', listed(`${LONG}\n          folder is gone.\n          Call us.`), [`${LONG} folder is gone.`]],
  ['a long command', `PS C:\\> Get-WinEvent |\n${'>> Sort-Object |\n'.repeat(6)}\n${listed(MESSAGE)}`, [MESSAGE]],
  ['other labels above', `STATE : 1\n\n${listed(MESSAGE)}${listed(LONG)}`, [MESSAGE, LONG]],
  ['no date', `Source: Heron\nEvent ID: 7\nLevel: Error\nDescription: ${MESSAGE}\n`, [MESSAGE]],
])('reads listed events with %s', async (_, text, messages) => {
  const { findings } = await analyze({ 'events.txt': text });
  expect(findings.map(({ message }) => message)).toEqual(messages);
});
