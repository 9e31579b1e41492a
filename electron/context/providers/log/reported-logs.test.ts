import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasOutsideData, OUTSIDE_DATA, temporaryStudio } from '../../../testing/fixtures.ts';

describe.skipIf(!hasOutsideData)('reported logs (skipped unless SUPPORT_STUDIO_TEST_DATA is set)', () => {
  it.each<[string, string, object?]>([
    ['aws-alb.log', 'HTTP 502', { count: 2 }],
    ['browser-console.log', '500|TypeError'],
    ['cloudwatch.csv', 'table name is not set', { firstSeen: '2026-03-02T10:00:00.100Z' }],
    ['compose.log', 'Permission denied'],
    ['dev_jco_rfc-stack.trc', 'three digits|not reached', { firstSeen: '2026-03-02T10:00:00.100Z' }],
    ['dev_jco_rfc.trc', 'not reached'],
    ['dev_rfc.trc', 'user is locked'],
    ['dev_w0', '-10709'],
    ['eventviewer.csv', 'heron.exe'],
    ['eventviewer.txt', 'heron.exe'],
    ['first-word-lost.log', '^Error while opening the spool folder$'],
    ['gc.log', 'To-space exhausted|Pause Full'],
    ['gcp-json.jsonl', 'not writable'],
    ['get-winevent.csv', 'heron.exe'],
    ['haproxy-down.log', 'is DOWN'],
    ['haproxy-http.log', 'HTTP 503', { count: 2 }],
    ['iis-w3c.log', 'HTTP 500 for POST /basket/pay', { count: 2 }],
    ['journal-year.log', 'spool write failed', { firstSeen: '2019-06-10T10:00:05Z' }],
    ['journald.json', 'not writable'],
    ['kibana.csv', 'not writable'],
    ['laravel-frame.log', '^Client error: status 400(?!.*:create)'],
    ['laravel-level.log', 'Rate service answered 400', { count: 1 }],
    ['laravel.log', 'Mail channel is not set up', { count: 2 }],
    ['mongodb-json.log', 'Data folder cannot be opened'],
    ['msi-failed.log', 'Error 1920'],
    ['mssql-errorlog.log', 'transaction log'],
    ['numeric-level.jsonl', 'unreachable'],
    ['oracle-alert-warning.log', 'ORA-01653', { firstSeen: '2026-03-02T09:05:10Z' }],
    ['oracle-alert.log', 'ORA-01653'],
    ['otlp-logs.jsonl', 'not writable'],
    ['postgres-cnpg.jsonl', 'does not exist'],
    ['redis-warning.log', 'Permission denied'],
    ['redis.log', 'Permission denied'],
    ['rust-tracing.jsonl', 'not writable'],
    ['sccm.log', '1603'],
    ['setupapi.dev.log', 'No driver fits'],
    ['uwsgi.log', 'HTTP 500', { count: 1 }],
  ])('%s has "%s" on top', async (name, message, more = {}) => {
    const paths = [join(OUTSIDE_DATA, 'reported/attachments', name)];
    const { attachments, findings } = await temporaryStudio().call('context.analyze', { paths });
    expect(attachments).toMatchObject([{ provider: 'log', status: 'parsed' }]);
    expect(findings[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message), ...more });
  });
});
