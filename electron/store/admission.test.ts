import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { jsonLines, PROJECT, temporaryFolder, writeFiles } from '../testing/fixtures.ts';
import { tamper, unpackFormat } from '../testing/workspaces.ts';
import { MIGRATIONS } from './migrations.ts';
import { openWorkspace } from './workspace.ts';

const CLI = [process.execPath, join(PROJECT, 'dist/cli.cjs')];
const current = () => unpackFormat(MIGRATIONS.length, temporaryFolder());

function overwritePage(folder: string, table: string): void {
  const { rootpage = 1 } =
    tamper(folder, (db) => db.get<{ rootpage: number }>('SELECT rootpage FROM sqlite_schema WHERE name = ?', table)) ??
    {};
  const path = join(folder, 'studio.db');
  writeFileSync(path, readFileSync(path).fill(0xff, 4096 * (rootpage - 1), 4096 * rootpage));
}

test.each<[string, (folder: string, database: string) => unknown, string]>([
  [
    'newer',
    (folder) => tamper(folder, (db) => db.exec('PRAGMA user_version = 999')),
    'newer Support Studio (format 999',
  ],
  ['another program’s', (folder) => tamper(folder, (db) => db.exec('PRAGMA user_version = 0')), 'another program'],
  [
    'no database',
    (_, database) => writeFileSync(database, 'not a database'.repeat(99)),
    'damaged (file is not a database). Restore a backup',
  ],
  ['cut off', (_, database) => truncateSync(database, 50_000), 'is damaged'],
  ['emptied', (_, database) => truncateSync(database, 0), 'missing or empty, and there are attachments'],
  ['overwritten in the middle', (folder) => overwritePage(folder, 'revisions'), 'is damaged'],
])('a database that is %s is refused and left untouched', (_, spoil, message) => {
  const folder = current();
  const database = join(folder, 'studio.db');
  spoil(folder, database);
  const before = readFileSync(database);
  expect(() => openWorkspace(folder)).toThrow(`The workspace ${folder} cannot be opened`);
  expect(() => openWorkspace(folder)).toThrow(message);
  expect(readFileSync(database).equals(before)).toBe(true);
});

test('a large database is refused from the moment that its damage is met', () => {
  const { run, workspace } = commandLine(current());
  tamper(workspace, (db) => db.exec("INSERT INTO preferences VALUES ('padding', hex(zeroblob(9000000)))"));
  overwritePage(workspace, 'ratings');
  expect(run('sources').status).toBe(0);
  expect(run('search', 'toner')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('its database is damaged'),
  });
  expect(run('sources')).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot be opened') });
});

const succeeds = (...[command = '', ...args]: string[]) => spawnSync(command, args).status === 0;
// Root ignores permissions unless it gives up its capabilities.
const UNPRIVILEGED = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-all', '--inh-caps=-all'] : ['env'];

test.skipIf(!succeeds(...UNPRIVILEGED, 'true'))(
  'a read-only workspace is searched, and refuses changes (needs Unix permissions)',
  () => {
    function runOn(folder: string, ...args: string[]) {
      chmodSync(folder, 0o555);
      onTestFinished(() => chmodSync(folder, 0o755));
      const [command = '', ...rest] = [...UNPRIVILEGED, ...CLI, ...args];
      return spawnSync(command, rest, { encoding: 'utf8', env: { ...process.env, SUPPORT_STUDIO_WORKSPACE: folder } });
    }
    const folder = current();
    const backup = join(temporaryFolder(), 'a.ssbackup');
    tamper(folder, (db) => db.exec('PRAGMA journal_mode = WAL'));
    expect(runOn(folder, 'search', 'toner')).toMatchObject({ status: 0, stdout: expect.stringContaining('T-1') });
    expect(runOn(folder, 'rate', 'Tickets', 'T-1', 'helpful')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('it is read-only'),
    });
    expect([runOn(folder, 'backup', backup).status, existsSync(backup)]).toEqual([0, true]);
    expect(runOn(unpackFormat(1, temporaryFolder()), 'sources').stderr).toMatch('read-only and of an older format');
    expect(runOn(temporaryFolder(), 'sources').stderr).toMatch('Check the folder’s permissions');
  },
);

test.skipIf(!succeeds('unshare', '-rm', 'mount', '-t', 'tmpfs', 'none', PROJECT))(
  'a full disk fails the work with its cause, and loses nothing (needs a mount namespace)',
  () => {
    const tickets = (count: number) =>
      jsonLines(
        Array.from({ length: count }, (_, id) => ({ id, title: `Ticket ${id}`, body: `word${id} `.repeat(40) })),
      );
    const [few = '', many = '', log = ''] = writeFiles({
      'few.jsonl': tickets(3),
      'many.jsonl': tickets(6_000),
      'large.log': 'INFO A line\n'.repeat(300_000),
    });
    const script = `
    mount -t tmpfs -o size=2m none "$DISK"
    run() { "$0" "$CLI" "$@" --workspace "$DISK/workspace" 2>&1; }
    run import "$FEW"; run import "$MANY"; run analyze "$LOG" --save
    head -c 9999999 /dev/zero >"$DISK/filler" 2>/dev/null; truncate -s -40K "$DISK/filler"; run backup "$DISK/a.ssbackup"
    mount -o remount,size=64m "$DISK"
    run check; run import "$MANY"; ls "$DISK"`;
    const env = { ...process.env, DISK: temporaryFolder(), CLI: CLI[1], FEW: few, MANY: many, LOG: log };
    const { stdout } = spawnSync('unshare', ['-rm', 'sh', '-c', script, process.execPath], { encoding: 'utf8', env });
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringContaining('3 added'),
      ...Array.from({ length: 3 }, () => expect.stringContaining('the disk is full')),
      'All is well: the database, the index of 3 documents, and 0 attachments.',
      expect.stringContaining('6000 added'),
      'filler',
      'workspace',
    ]);
  },
);
