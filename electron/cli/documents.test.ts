import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { jsonLines, temporaryFolder, writeFiles } from '../testing/fixtures.ts';

const TABLE = 'Key,Summary,Problem,Area,Created\nT-1,Call,Invoice is late,Billing,2024-05-01\n';

describe('import', () => {
  it('shows the mapping and the first documents with --preview, and stores nothing', () => {
    const { run, json } = commandLine();
    const [file = ''] = writeFiles({ 'tickets.csv': TABLE });
    expect(run('import', file, '--preview').stdout).toBe(
      'Read as CSV.\n  Key = id\n  Summary = title\n  Problem = body\n  Area = unused\n  Created = created\nT-1  2024-05-01T00:00:00Z  Call\n',
    );
    expect(json('import', file, '--preview', '--column', 'Problem=title').documents).toMatchObject([
      { title: 'Invoice is late' },
    ]);
    expect(json('import', file, '--preview').documents).toMatchObject([{ title: 'Call' }]);
    expect(json('sources').imported).toEqual([]);
  });

  it('fails a preview of a file that could not be imported', () => {
    const [file = ''] = writeFiles({ 'tickets.csv': 'Key,Summary,Created\nT-1,Late,01/02/2024\n' });
    expect(commandLine().run('import', file, '--preview')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('--date-order'),
    });
  });

  it('follows --column, and remembers it for the next table with these columns', () => {
    const { run, json } = commandLine();
    const [file = ''] = writeFiles({ 'tickets.csv': TABLE });
    run('import', file, '--column', 'Problem=title', '--column', 'Area=attribute:Component');
    expect(JSON.parse(run('export').stdout)).toMatchObject({
      title: 'Invoice is late',
      attributes: { Component: ['Billing'] },
      extra: { Summary: 'Call' },
    });
    expect(json('import', file)).toMatchObject({ added: 0, updated: 0, unchanged: 1 });
  });

  it.each([
    ['Problem=headline', 2, 'NAME=TARGET'],
    ['Trouble=title', 1, 'There is no column "Trouble"'],
  ])('refuses --column %s', (column, status, message) => {
    expect(commandLine().run('import', ...writeFiles({ 'tickets.csv': TABLE }), '--column', column)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('sync', () => {
  const PAGES = { 'disk.md': '# Disk is full\nClean up.', 'dns.md': '# No DNS\nRestart.' };

  it('follows the files that were added, changed and removed', () => {
    const { run } = commandLine();
    const folder = temporaryFolder(PAGES);
    run('import', folder, '--source', 'Runbooks');
    expect(run('sync').stdout).toBe('Nothing has changed.\n');
    writeFileSync(join(folder, 'disk.md'), '# Disk is full\nAdd a larger one.');
    writeFileSync(join(folder, 'tls.md'), '# Certificate expired\nRenew.');
    rmSync(join(folder, 'dns.md'));
    expect(run('sync').stdout).toBe('Runbooks: 1 added, 1 updated, 0 unchanged, 1 removed, 0 skipped\n');
  });

  it('leaves a folder alone that was imported with --no-sync', () => {
    const { json } = commandLine();
    const folder = temporaryFolder(PAGES);
    expect(json('import', folder, '--no-sync').added).toBe(2);
    rmSync(join(folder, 'dns.md'));
    expect(json('sync')).toEqual([]);
  });
});

describe('sources', () => {
  it('lists the imported and the live ones', () => {
    const { run } = commandLine();
    const [tickets = '', live = ''] = writeFiles({
      'Tickets.jsonl': jsonLines([{ id: 'T-1', title: 'Late' }]),
      'live.yaml': 'kind: live-source\nname: Tracker\nadapter: jira-cloud\nurl: https://tracker.example\n',
    });
    run('import', tickets);
    run('define', live);
    expect(run('sources').stdout).toBe('Tickets: 1 document\nTracker: live at https://tracker.example\n');
  });

  it('takes no token for a source that is not defined', () => {
    expect(commandLine().run('sources', '--set-token', 'Tracker')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no source "Tracker"'),
    });
  });
});

it('lists attributes, and their values filtered, paged and by role', () => {
  const { run, json } = commandLine();
  const tickets = ['Billing', 'Billing', 'Mail'].map((component, id) => ({
    id,
    title: `Fault ${id}`,
    attributes: { Component: [component] },
  }));
  run('import', ...writeFiles({ 'Tickets.jsonl': jsonLines(tickets) }));
  expect(run('values').stdout.split('\n')).toContain('Component');
  expect(run('values', 'Component').stdout).toBe('Billing (2)\nMail (1)\n');
  expect(run('values', 'Component', '--filter', 'bil').stdout).toBe('Billing (2)\n');
  expect(json('values', 'Component', '--offset', '1', '--limit', '1')).toMatchObject({
    total: 2,
    values: [{ value: 'Mail', count: 1 }],
  });
  expect(json('values', 'Component', '--role', 'end-user').total).toBe(0);
});
