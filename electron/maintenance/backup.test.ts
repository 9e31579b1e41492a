import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import type { Studio } from '../app/studio.ts';
import { copyDatabase } from '../store/snapshots.ts';
import { openWorkspace } from '../store/workspace.ts';
import { commandLine } from '../testing/command-line.ts';
import {
  exportedText,
  idsOf,
  importFiles,
  incidentWith,
  studioWith,
  temporaryFolder,
  temporaryStudio,
  writeFiles,
} from '../testing/fixtures.ts';
import { savedBy } from '../testing/hand-over.ts';
import { USERS } from '../testing/hub.ts';
import { filesIn, tamper, unpackFormat } from '../testing/workspaces.ts';
import { tidy } from './trash.ts';

const backUp = (studio: Studio) => savedBy((target) => studio.call('workspace.backup', { target }));

async function filled(word: string) {
  const studio = await studioWith([{ id: word, title: word }]);
  await incidentWith(studio, { subject: word }, { 'a.log': `ERROR ${word}\n` });
  return studio;
}

const readContent = async (studio: Studio) => [
  await exportedText(studio),
  await idsOf(studio, { text: 'first second' }),
  await studio.call('incidents.get', { incidentId: 'INC-1001' }),
  await studio.call('attachments.lines', { incidentId: 'INC-1001', attachmentId: 1, from: 1, count: 9 }),
];

test('a restore replaces all, also for a studio that is open on it, and can itself be undone', async () => {
  const first = await filled('first');
  const second = await filled('second');
  const expected = await readContent(first);
  const earlier = await readContent(second);
  const { replaced = '', ...report } = await temporaryStudio(second.workspace).call('workspace.restore', {
    paths: [await backUp(first)],
  });
  expect(report).toEqual({ attachments: 1, missing: 0, warnings: [] });
  expect(await readContent(second)).toEqual(expected);

  const workspace = openWorkspace(second.workspace);
  await tidy(workspace, new Date(Date.now() + 8 * 86_400_000));
  await second.call('workspace.restore', { paths: [replaced] });
  expect(await readContent(second)).toEqual(earlier);
  await tidy(workspace, new Date(Date.now() + 31 * 86_400_000));
  workspace.db.close();
  expect((await second.call('workspace.describe', {})).backups).toEqual([]);
});

test('the command line restores a damaged workspace, and sets its database aside', async () => {
  const { run, json, workspace } = commandLine(unpackFormat(1, temporaryFolder()));
  const backup = join(temporaryFolder(), 'a.ssbackup');
  expect(run('backup', backup)).toMatchObject({
    stdout: 'Saved the database and 1 attachment.\n',
    stderr: expect.stringContaining('upgraded'),
  });
  writeFileSync(filesIn(join(workspace, 'attachments'))[0] ?? '', 'rot');
  expect(run('check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('spooler.log of INC-1001 is missing or damaged'),
  });
  writeFileSync(join(workspace, 'studio.db'), 'rubbish'.repeat(999));
  expect(run('check').stderr).toMatch('Restore a backup');
  expect(readFileSync(join(json('restore', backup).replaced, 'studio.db'), 'utf8')).toMatch(/^rubbish/);
  expect(run('check')).toMatchObject({ status: 0, stdout: expect.stringContaining('3 documents, and 1 attachment') });
});

test.each<[string, (database: Buffer) => Buffer]>([
  ['overwritten in the middle', (database) => database.fill('rot', 8_192, database.length - 8_192)],
  ['cut off', (database) => database.subarray(0, 20_000)],
])('a restore over a database that is %s says which access to check', async (_, damage) => {
  const studio = temporaryStudio();
  for (const user of [USERS.engineer, USERS.keyUser]) await studio.call('users.add', { user });
  const token = await studio.call('tokens.create', { user: 'engineer', label: 'Laptop' });
  const backup = await backUp(studio);
  await studio.call('tokens.revoke', { id: token.id });
  await studio.call('users.remove', { name: 'key-user' });
  const { run, json, workspace } = commandLine();
  const database = join(workspace, 'studio.db');
  copyDatabase({ path: join(studio.workspace, 'studio.db'), mode: 'read' }, database);
  writeFileSync(database, damage(readFileSync(database)));

  const { status, stdout } = run('restore', backup);
  expect(status).toBe(0);
  expect(stdout).toMatch(/set-aside.*may work again.*user list.*engineer, key-user.*trust list.*crl add/s);
  expect(stdout).toContain(`${token.id} of engineer`);
  expect(JSON.stringify(json('audit'))).toMatch('access taken from the backup');
});

test('a folder of an older format is restored into a new workspace', async () => {
  const old = unpackFormat(1, temporaryFolder());
  const { run } = commandLine();
  const before = readFileSync(join(old, 'studio.db'));
  expect(run('restore', old).stdout).toBe('Restored the database and 1 attachment.\n');
  expect(run('search', 'toner').stdout).toMatch('T-1');
  expect(readFileSync(join(old, 'studio.db')).equals(before)).toBe(true);
});

test('a backup that is cut off, foreign or newer changes nothing', async () => {
  const studio = await filled('first');
  const newer = unpackFormat(1, temporaryFolder());
  tamper(newer, (db) => db.exec('PRAGMA user_version = 999'));
  const whole = readFileSync(await backUp(studio));
  const [cut = '', lastByte = '', text = '', gzip = ''] = writeFiles({
    cut: whole.subarray(0, 2_000),
    lastByte: whole.subarray(0, -1),
    text: 'Hello',
    gzip: gzipSync('Hello'.repeat(999)),
  });
  await importFiles(studio, { 'b.jsonl': '{"id": "later", "title": "Later"}' });
  for (const [path, cause] of [
    [cut, 'cut off'],
    [lastByte, 'cut off'],
    [text, 'not a backup'],
    [gzip, 'not a backup'],
    [newer, 'newer Support Studio'],
    [temporaryFolder(), 'not a backup'],
    [`${cut}x`, 'no such file'],
  ] as const)
    await expect(studio.call('workspace.restore', { paths: [path] }), cause).rejects.toThrow(
      new RegExp(`${cause}.*Nothing was changed`),
    );
  expect(await idsOf(studio, {})).toHaveLength(2);
  expect(readdirSync(studio.workspace).filter((name) => !name.startsWith('studio.db'))).toEqual(['attachments']);
});

test('a backup says what is missing, and names a target that cannot be written', async () => {
  const studio = await filled('first');
  rmSync(join(studio.workspace, 'attachments'), { recursive: true });
  const target = join(temporaryFolder(), 'a');
  expect(await studio.call('workspace.backup', { target })).toEqual({ attachments: 1, missing: 1 });
  await expect(studio.call('workspace.backup', { target: join(target, 'b') })).rejects.toThrow(
    'b cannot be written: no such file or folder.',
  );
});
