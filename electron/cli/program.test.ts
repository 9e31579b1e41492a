import { describe, expect, it } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { jsonLines, temporaryStudio, writeFiles } from '../testing/fixtures.ts';

const TICKETS = [
  {
    id: 'T-2',
    title: 'Invoice is late',
    body: '',
    created: '2024-05-02T09:30:00Z',
    attributes: { Component: ['Mail'] },
  },
  {
    id: 'T-1',
    title: 'Invoice is wrong',
    body: 'Tax',
    created: '2024-05-01T09:30:00Z',
    attributes: { Component: ['Billing'] },
  },
];

describe('the command line', () => {
  it('imports, searches, lists similar tickets and exports', () => {
    const { run, json } = commandLine();
    const [file = ''] = writeFiles({ 'tickets.jsonl': jsonLines(TICKETS) });
    expect(json('import', file, '--type', 'case')).toMatchObject({
      source: 'tickets',
      added: 2,
      updated: 0,
      unchanged: 0,
      skipped: [],
    });
    expect(json('search', 'invoice', '--not', 'Component=Mail')).toMatchObject({
      total: 1,
      hits: [
        {
          id: 'T-1',
          source: 'tickets',
          type: 'case',
          title: 'Invoice is wrong',
          correlation: expect.any(Number),
          why: [{}],
          rating: {},
        },
      ],
      facets: [{ name: 'Component', values: [{ value: 'Billing', count: 1 }] }],
      next: null,
      sources: [{ name: 'tickets', status: 'ok', total: 1 }],
    });
    expect(json('search', '--attr', 'Component=Mail', '--role', 'end-user').total).toBe(0);
    expect(run('similar', '--batch', file).stdout).toBe('{"id":"T-2","hits":["T-1"]}\n{"id":"T-1","hits":[]}\n');
    expect(
      run('export')
        .stdout.trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([...TICKETS].reverse());
  });

  it('analyses, and stores only with --save', async () => {
    const { json, workspace } = commandLine();
    const [file = ''] = writeFiles({ 'app.log': '2024-05-01 09:30:00 ERROR a.b.Job: java.io.IOException: gone\n' });
    const stored = () => temporaryStudio(workspace).call('incidents.list', {});
    const analysis = json('analyze', file);
    expect(analysis).toMatchObject({
      attachments: [{ name: 'app.log', provider: 'log', status: 'parsed', records: 1 }],
      findings: [{ severity: 'error', count: 1, attachment: 'app.log', line: 1 }],
    });
    expect(await stored()).toEqual([]);
    expect(json('analyze', file, '--save')).toEqual({ ...analysis, incident: 'INC-1001' });
    expect(await stored()).toMatchObject([{ subject: 'app.log' }]);
  });

  it.each([
    [['search', '--help'], 0, ''],
    [['analyze', 'missing.log'], 1, 'missing.log: no such file or folder'],
    [['export', '--source', 'none'], 1, 'no source "none"'],
    [['search', '--attr', 'Component'], 2, 'NAME=VALUE'],
    [['search', '--role', 'boss'], 2, 'engineer'],
    [['import'], 2, 'path'],
    [['dance'], 2, 'unknown command'],
  ])('ends %j with status %i', (args, status, message) => {
    expect(commandLine().run(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});
