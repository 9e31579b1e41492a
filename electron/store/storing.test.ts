import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { idsOf, importFiles, incidentWith, temporaryFolder, temporaryStudio, writeFiles } from '../testing/fixtures.ts';
import { tamper, unpackFormat } from '../testing/workspaces.ts';
import { retryWhileBusy } from './busy-files.ts';
import { Originals } from './originals.ts';
import { judgePlace, type PlaceFacts } from './place.ts';
import { chooseWorkspaceFolder } from './workspace-folder.ts';

const LOG = { 'a.log': 'ERROR The disk is full\n' };

describe.skipIf(process.platform === 'win32')('other local accounts', () => {
  const listOpenToOthers = (folder: string) =>
    ['', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })].filter(
      (name) => statSync(join(folder, name)).mode & 0o077,
    );

  test('can read nothing of a new workspace, its backup, or what a restore makes', async () => {
    const parent = temporaryFolder();
    const studio = temporaryStudio(join(parent, 'new'));
    await incidentWith(studio, {}, LOG);
    const target = join(parent, 'monday.ssbackup');
    await studio.call('workspace.backup', { target });
    await studio.call('workspace.restore', { paths: [target] });
    expect(listOpenToOthers(parent)).toEqual([]);
  });

  test('lose sight of an existing workspace, and of its copy from before the upgrade', () => {
    const folder = unpackFormat(2, join(temporaryFolder(), 'old'));
    expect(listOpenToOthers(folder)).toContain('studio.db');
    temporaryStudio(folder);
    expect(listOpenToOthers(folder)).toEqual([]);
  });

  test('keep what else its folder holds', async () => {
    const folder = temporaryFolder({ 'notes.txt': '' });
    chmodSync(folder, 0o755);
    await incidentWith(temporaryStudio(folder), {}, LOG);
    expect(listOpenToOthers(folder)).toEqual(['', 'notes.txt']);
  });
});

describe('an original', () => {
  test('is left in place while it is intact, and mended when it is not', async () => {
    const originals = new Originals(join(temporaryFolder(), 'attachments'));
    const [path = ''] = writeFiles(LOG);
    const kept = originals.pathOf((await originals.keep(path)).sha256);
    const { ino } = statSync(kept);
    await originals.keep(path);
    expect(statSync(kept).ino).toBe(ino);
    writeFileSync(kept, 'damaged');
    await originals.keep(path);
    expect(readFileSync(kept, 'utf8')).toBe(LOG['a.log']);
  });

  test('that another process is about to refer to outlasts an erasure', async () => {
    const studio = temporaryStudio();
    const originals = new Originals(join(studio.workspace, 'attachments'));
    const kept = originals.pathOf((await originals.keep(writeFiles(LOG)[0] ?? '')).sha256);
    await studio.call('erase.trash', {});
    expect(existsSync(kept)).toBe(true);
    originals.release();
    await studio.call('erase.trash', {});
    expect(existsSync(kept)).toBe(false);
  });

  test.each([
    ['win32', 'EPERM', 3],
    ['win32', 'EBUSY', 3],
    ['win32', 'ENOSPC', 1],
    ['linux', 'EPERM', 1],
  ] as const)('that %s refuses twice with %s is tried %i times', async (platform, code, expected) => {
    let tries = 0;
    function rename() {
      if (++tries < 3) throw Object.assign(new Error(code), { code });
    }
    const isDone = await retryWhileBusy(rename, platform).then(
      () => true,
      () => false,
    );
    expect({ tries, isDone }).toEqual({ tries: expected, isDone: expected === 3 });
  });
});

const MOUNTS = {
  linux: String.raw`/dev/sda1 / ext4 rw 0 0
files:/home /home nfs4 rw,vers=4.2 0 0
/dev/sdb1 /home/kim/fast xfs rw 0 0
//files/team /mnt/team\040share cifs rw 0 0
kim@files: /mnt/remote fuse.sshfs rw 0 0
C:\134 /mnt/c 9p rw,aname=drvfs;path=C:\ 0 0`,
  darwin: `/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)
//kim@files/Team on /Volumes/Team (old) (smbfs, nodev, nosuid, mounted by kim)`,
  win32: '',
};

test.each<[keyof typeof MOUNTS, string, string | undefined, Partial<PlaceFacts>?]>([
  ['linux', '/home/kim/ws', 'share nfs4'],
  ['linux', '/home/kim/fast/ws', undefined],
  ['linux', '/homes/ws', undefined],
  ['linux', '/mnt/team share/ws', 'share cifs'],
  ['linux', '/mnt/remote', 'share sshfs'],
  ['linux', '/mnt/c/ws', 'share drvfs'],
  ['linux', '/srv/ws', 'synced Syncthing', { markers: ['.stfolder'] }],
  ['linux', '/srv/dropbox-tickets/ws', undefined],
  ['darwin', '/Volumes/Team (old)/ws', 'share smbfs'],
  ['darwin', '/Users/kim/Library/Application Support/Support Studio/workspace', undefined],
  ['darwin', '/Users/kim/Library/Mobile Documents/com~apple~CloudDocs/ws', 'synced iCloud Drive'],
  ['darwin', '/Users/kim/Library/CloudStorage/OneDrive-Example/ws', 'synced OneDrive'],
  ['win32', String.raw`\\files\profiles$\kim\ws`, 'share files'],
  ['win32', String.raw`\\?\UNC\files.example\team\ws`, 'share files.example'],
  ['win32', String.raw`\\?\C:\ws`, undefined],
  ['win32', String.raw`C:\Users\kim\Dropbox (Example)\ws`, 'synced Dropbox'],
  ['win32', String.raw`d:\cloud\ws`, 'synced OneDrive', { env: { OneDriveCommercial: String.raw`D:\Cloud` } }],
  ['win32', String.raw`D:\Cloudy\ws`, undefined, { env: { OneDrive: String.raw`D:\Cloud` } }],
])('on %s, %s is judged as %s', (platform, path, expected, facts = {}) => {
  const place = judgePlace({ platform, path, env: {}, mounts: MOUNTS[platform], markers: [], ...facts });
  expect(place && `${place.kind} ${place.name}`).toBe(expected);
});

test('a workspace in a synced folder warns once, and works and is upgraded without the write-ahead log', async () => {
  const folder = unpackFormat(2, join(temporaryFolder(), 'ws'));
  tamper(folder, (db) => db.exec('PRAGMA journal_mode = WAL'));
  mkdirSync(join(folder, '..', '.stfolder'));
  const studio = temporaryStudio(folder);
  expect(await studio.call('workspace.notices', {})).toContainEqual(expect.stringContaining('Syncthing syncs'));
  const second = temporaryStudio(folder);
  expect(await second.call('workspace.notices', {})).toEqual([]);
  await importFiles(studio, { 'a.jsonl': '{"id":"Z","title":"Zeppelin"}\n' });
  expect(await idsOf(second, { text: 'zeppelin' })).toEqual(['Z']);
  await studio.call('erase.incident', { incidentId: 'INC-1001' });
  expect(readdirSync(folder).filter((name) => name.startsWith('studio.db'))).toEqual(['studio.db']);
  expect((await studio.call('workspace.check', {})).notices).toContainEqual(expect.stringContaining('Syncthing syncs'));
});

test.each([
  [[], 'Local'],
  [['Roaming'], 'Roaming'],
  [['Roaming', 'Local'], 'Local'],
])('on Windows with a workspace in %j, the one in %s is used', (existing, expected) => {
  const folderIn = (profile: string) => `C:\\Users\\kim\\AppData\\${profile}\\Support Studio\\workspace`;
  const exists = (path: string) => existing.some((profile) => path === `${folderIn(profile)}\\studio.db`);
  expect(chooseWorkspaceFolder({ platform: 'win32', env: {}, home: 'C:\\Users\\kim', exists })).toBe(
    folderIn(expected),
  );
});
