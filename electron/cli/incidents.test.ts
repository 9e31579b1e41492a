import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { studioWith, temporaryFolder, writeFiles } from '../testing/fixtures.ts';
import { mockSource } from '../testing/mock-source.ts';

const MAPPING = `kind: mapping
name: Scanner log
format: log
pattern: '#(?<level>\\w) (?<message>.*)'
levels: { E: error }
`;

describe('define', () => {
  it('stores a mapping, which the next analysis uses', () => {
    const { run, json } = commandLine();
    const [mapping = '', log = ''] = writeFiles({ 'mapping.yaml': MAPPING, 'scanner.txt': '#E Lens is dirty\n' });
    expect(run('define', mapping).stdout).toContain(': Scanner log\n');
    expect(json('define')).toMatchObject([{ kind: 'mapping', name: 'Scanner log' }]);
    expect(json('analyze', log).findings).toMatchObject([{ severity: 'error', message: 'Lens is dirty' }]);
  });

  it('stores none of the files if one is wrong, and names it', () => {
    const { run, json } = commandLine();
    expect(run('define', ...writeFiles({ 'good.yaml': MAPPING, 'bad.yaml': 'kind: recipe\n' }))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('bad.yaml: kind must be one of'),
    });
    expect(json('define')).toEqual([]);
  });
});

it('compares the versions and findings of two incidents', () => {
  const { run, json } = commandLine();
  const save = (version: string, log: string) =>
    json(
      'analyze',
      '--save',
      ...writeFiles({
        'rpm.txt': `bash-5.1.8-6.el9.x86_64\nglibc-2.34-83.el9.x86_64\nopenssl-${version}-1.el9.x86_64\n`,
        'app.log': `2024-05-01 09:30:00 ${log}\n`,
      }),
    ).incident;
  const incidents = [save('3.0.1', 'INFO a.b.Job: Done'), save('3.0.7', 'ERROR a.b.Job: Handshake failed')];
  expect(json('compare', ...incidents)).toMatchObject({
    versions: [{ subject: expect.stringContaining('openssl'), left: '3.0.1-1.el9', right: '3.0.7-1.el9' }],
    findings: [{ subject: expect.stringContaining('Handshake failed') }],
  });
  expect(run('compare', ...incidents).stdout).toContain('Versions: 1 difference\n');
  expect(run('compare', incidents[0], 'INC-9')).toMatchObject({ status: 1, stderr: expect.stringContaining('INC-9') });
});

it('writes a report and a bundle without secrets or addresses', () => {
  const { run, json } = commandLine();
  const log = '2024-05-01 09:30:00 ERROR a.b.Job: Login failed for user@example.com with password=opensesame\n';
  const { incident } = json('analyze', '--save', ...writeFiles({ 'app.log': log }));
  const folder = temporaryFolder();
  const report = join(folder, 'report.html');
  const bundle = join(folder, 'bundle.zip');
  expect(run('report', incident, '--out', report).stdout).toBe(`Wrote ${report}.\n`);
  expect(json('report', incident, '--out', bundle, '--bundle')).toEqual({ file: bundle, leftOut: [] });
  const bundled = Object.entries(unzipSync(readFileSync(bundle))).find(([name]) => name.endsWith('app.log'));
  for (const text of [readFileSync(report, 'utf8'), strFromU8(bundled?.[1] ?? new Uint8Array())]) {
    expect(text).toContain('Login failed');
    expect(text).not.toMatch(/opensesame|user@example\.com/);
  }
  expect(run('report', incident).status).toBe(2);
});

describe('paths', () => {
  async function incidentWithPaths(...definitions: string[]) {
    const tickets = [
      { id: 'T-1', title: 'Invoice is late' },
      { id: 'T-2', title: 'Printer jams' },
    ];
    const studio = await studioWith(tickets, ...definitions);
    const { id: incidentId } = await studio.call('incidents.create', { subject: 'No paper' });
    for (const text of ['invoice', 'printer'])
      await studio.call('incidents.recordSearch', { incidentId, terms: { text }, total: 1 });
    return { incidentId, ...commandLine(studio.workspace) };
  }

  it('lists the latest search first, and runs one again', async () => {
    const { incidentId, run, json } = await incidentWithPaths();
    expect(run('paths', incidentId).stdout).toMatch(/^1\. .*printer.*: 1 hit\n2\. .*invoice.*: 1 hit\n$/);
    expect(json('paths', incidentId, '--run', '2').hits).toMatchObject([{ id: 'T-1' }]);
    expect(run('paths', incidentId, '--run', '3')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no search path 3'),
    });
  });

  it('names a source that did not answer', async () => {
    const server = await mockSource(() => ({}));
    // It cannot answer while this thread waits for the command.
    const live = `{ kind: live-source, name: Tracker, adapter: jira-cloud, url: "${server.url}", timeoutSeconds: 0.1 }`;
    const { incidentId, run } = await incidentWithPaths(live);
    const result = run('paths', incidentId, '--run', '1');
    server.close();
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('T-2'),
      stderr: expect.stringContaining('Tracker: It did not answer'),
    });
  });
});

describe('verdicts', () => {
  it('are given, listed and undone by a script, which can also mark a baseline and analyse again', () => {
    const { run, json } = commandLine();
    const error = '2026-03-11 09:30:00 ERROR The tape is full\n';
    const log = `2026-03-11 06:00:00 WARN The mirror is slow\n${error}`;
    const { incident } = json('analyze', ...writeFiles({ 'app.log': log, 'healthy.log': error }), '--save');
    const given = json('verdict', 'noise', incident, 'F1', '--for-good');
    expect(json('verdict', 'list')).toMatchObject([{ id: given.id, headline: 'The tape is full', scope: 'always' }]);
    expect(run('verdict', 'undo', given.id).stdout).toBe('Undone.\n');
    expect(json('baseline', incident, 'healthy.log')[0].message).toBe('The mirror is slow');
    expect(run('verdict', 'confirm', incident, 'F9').stderr).toContain(`${incident} has no finding F9.`);
    run('verdict', 'confirm', incident, given.signature);
    expect(run('reanalyze', incident).stdout).toContain('Read 2 attachments again.\nLikeliest cause: The tape is full');
  });
});
