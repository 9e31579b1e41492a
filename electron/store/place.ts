import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** What tells where a folder really is. */
export interface PlaceFacts {
  platform: NodeJS.Platform;
  /** With links resolved, which on Windows also turns a mapped drive into its share. */
  path: string;
  env: Record<string, string | undefined>;
  /** As `/proc/mounts` or macOS's `mount` lists them. */
  mounts: string;
  /** Those of `SYNC_MARKERS` that the folder or one above it holds. */
  markers: string[];
}

export interface UnsafePlace {
  kind: 'share' | 'synced';
  name: string;
}

const NETWORK_TYPES =
  /^(nfs4?|cifs|smb3|smbfs|afpfs|afs|webdav|davfs|ceph|glusterfs|lustre|gpfs|beegfs|vboxsf|vmhgfs(-fuse)?|prl_fs|sshfs|rclone|s3fs|gcsfuse|blobfuse2?|gvfsd-fuse)$/;
const ONEDRIVE_VARIABLES = ['OneDrive', 'OneDriveCommercial', 'OneDriveConsumer'];
const SYNCED_FOLDERS: [RegExp, string][] = [
  [/\/OneDrive( ?- ?[^/]+)?\//i, 'OneDrive'],
  [/\/Dropbox( \([^/]+\))?\//, 'Dropbox'],
  [/\/(Google Drive|GoogleDrive-[^/]+|My Drive|Meine Ablage|Shared drives)\//, 'Google Drive'],
  [/\/(Library\/Mobile Documents|iCloud ?Drive)\//, 'iCloud Drive'],
  [/\/(Nextcloud|ownCloud)\//, 'Nextcloud or ownCloud'],
  [/\/Library\/CloudStorage\//, 'a cloud service'],
];
const SYNC_MARKERS: Record<string, string> = { '.dropbox.cache': 'Dropbox', '.stfolder': 'Syncthing' };

function parseMount(platform: NodeJS.Platform, line: string): { point: string; type: string } {
  if (platform === 'darwin') {
    const [, point = '', type = ''] = / on (\/.*) \((\w+)[^(]*$/.exec(line) ?? [];
    return { point, type };
  }
  const [, escaped = '', type = '', options = ''] = line.split(' ');
  const point = escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
  return { point, type: options.includes('aname=drvfs') ? 'drvfs' : type.replace(/^fuse\./, '') };
}

const isWithin = (path: string, folder: string): boolean => `${path}/`.startsWith(`${folder.replace(/\/$/, '')}/`);

function findShare({ platform, path, mounts }: PlaceFacts): string | undefined {
  if (platform === 'win32') return /^\\\\(?:\?\\UNC\\)?([^\\?.][^\\]*)\\/i.exec(path)?.[1];
  // The innermost mount counts, and of two at one point the later.
  const type = mounts
    .split('\n')
    .map((line) => parseMount(platform, line))
    .filter(({ point }) => point && isWithin(path, point))
    .sort((a, b) => a.point.length - b.point.length)
    .at(-1)?.type;
  // WSL reaches the drives of Windows as it would a share.
  return type && (NETWORK_TYPES.test(type) || type === 'drvfs') ? type : undefined;
}

function findSyncService({ platform, path, env, markers }: PlaceFacts): string | undefined {
  const withSlashes = (text: string) => (platform === 'win32' ? text.replaceAll('\\', '/') : text);
  const folder = withSlashes(path);
  const oneDrives = ONEDRIVE_VARIABLES.flatMap((name) => env[name] || []);
  if (oneDrives.some((root) => isWithin(folder.toLowerCase(), withSlashes(root).toLowerCase()))) return 'OneDrive';
  return SYNCED_FOLDERS.find(([pattern]) => pattern.test(`${folder}/`))?.[1] ?? SYNC_MARKERS[markers[0] ?? ''];
}

export function judgePlace(facts: PlaceFacts): UnsafePlace | undefined {
  const share = findShare(facts);
  if (share) return { kind: 'share', name: share };
  const service = findSyncService(facts);
  return service ? { kind: 'synced', name: service } : undefined;
}

function readOr(fallback: string, read: () => string): string {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function readMounts(): string {
  if (process.platform === 'win32') return '';
  if (process.platform === 'darwin') return execFileSync('/sbin/mount', { encoding: 'utf8', timeout: 2_000 });
  return readFileSync('/proc/mounts', 'utf8');
}

const listUpwards = (path: string): string[] =>
  dirname(path) === path ? [path] : [path, ...listUpwards(dirname(path))];

export function findUnsafePlace(folder: string): UnsafePlace | undefined {
  const path = readOr(folder, () => realpathSync.native(folder));
  const markers = Object.keys(SYNC_MARKERS).filter((marker) =>
    listUpwards(path).some((above) => existsSync(join(above, marker))),
  );
  return judgePlace({ platform: process.platform, path, env: process.env, mounts: readOr('', readMounts), markers });
}

export function listWarnings(place: UnsafePlace | undefined): string[] {
  if (!place) return [];
  const risk =
    place.kind === 'share'
      ? `is on a network share (${place.name}), where a lost connection or a second computer can damage it`
      : `is in a folder that ${place.name} syncs, which can damage it and copies customers’ data elsewhere`;
  return [
    `The workspace ${risk}. It runs in a slower, safer mode. Move it to a local folder, and use a hub to share it.`,
  ];
}
