import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { FileGrant } from '#shared/bridge.ts';
import { getOrCreate, sumBy } from '#shared/collections.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { PageAccess } from '../host/page-access.ts';
import { makeScratchFolder } from '../intake/scratch.ts';
import { layoutOf } from '../store/layout.ts';
import { makePrivateFolder, PRIVATE_FILE } from '../store/privacy.ts';
import type { Workspace } from '../store/workspace.ts';

/** Longer than the import of a large upload takes. */
const KEPT_MS = 6 * 3_600_000;
/** What even an empty file takes of a disk. */
const LEAST_FILE_BYTES = 4_096;

function splitFileName(name = ''): string[] {
  const parts = name.split('/');
  const isUnsafe = (part: string) =>
    /^\.{0,2}$|[\\\0]/.test(part) ||
    Buffer.byteLength(part) > 255 ||
    (process.platform === 'win32' && part.includes(':'));
  if (parts.some(isUnsafe)) throw new StudioError('bad-request', `"${name}" is not a usable file name.`);
  return parts;
}

/** The folder lies in the workspace, so that erasing reaches uploads too. A read-only workspace gets a scratch folder. */
export async function makeTransfersFolder({ db, folder }: Pick<Workspace, 'db' | 'folder'>): Promise<string> {
  if (db.mode !== 'write') return makeScratchFolder();
  const { transfers } = layoutOf(folder);
  makePrivateFolder(transfers);
  return makeScratchFolder(transfers);
}

/** One visitor's uploads and downloads, which pass through a folder of their own. */
export class Transfers {
  private readonly batches = new Map<string, { bytes: number; used: number }>();

  constructor(
    readonly access: PageAccess,
    private readonly folder: string,
    private readonly mostBytes = Number.POSITIVE_INFINITY,
  ) {}

  /** The grant is for the file or folder at the top of `name`. */
  async upload(
    batchName: string,
    name: string | undefined,
    body: AsyncIterable<Uint8Array> | Uint8Array[],
    announced = 0,
  ): Promise<FileGrant> {
    const [top = '', ...below] = splitFileName(name);
    await this.requireWhole(batchName);
    const batch = this.addFileToBatch(batchName, announced);
    const chosen = join(this.folder, batchName, top);
    const path = join(chosen, ...below);
    const requireRoom = this.requireRoom.bind(this);
    let bytes = 0;
    async function* counted() {
      for await (const chunk of body) {
        bytes += chunk.length;
        batch.bytes += chunk.length;
        requireRoom(bytes, 0);
        yield chunk;
      }
    }
    makePrivateFolder(dirname(path));
    try {
      await pipeline(counted, createWriteStream(path, { mode: PRIVATE_FILE }));
    } catch (error) {
      batch.bytes -= bytes;
      await rm(path, { force: true });
      throw error;
    }
    return this.access.grant(chosen, 'read');
  }

  async newDownload(name: string | undefined): Promise<FileGrant> {
    const batchName = randomUUID();
    const file = splitFileName(name).at(-1) ?? '';
    this.addFileToBatch(batchName, 0);
    makePrivateFolder(join(this.folder, batchName));
    return this.access.grant(join(this.folder, batchName, file), 'write');
  }

  async removeOld(): Promise<void> {
    for (const [name, { used }] of this.batches) if (Date.now() - used > KEPT_MS) await this.remove(name);
  }

  async remove(batchName: string): Promise<void> {
    const folder = join(this.folder, batchName);
    this.batches.delete(batchName);
    this.access.withdraw((path) => path.startsWith(folder + sep));
    await rm(folder, { recursive: true, force: true });
  }

  /** Erasing removes all uploads. The rest of a batch must not pass for the whole of it. */
  private async requireWhole(batchName: string): Promise<void> {
    if (!this.batches.has(batchName) || existsSync(join(this.folder, batchName))) return;
    await this.remove(batchName);
    throw new StudioError('bad-request', 'The upload was interrupted by an administrator’s deletion. Send it again.');
  }

  private addFileToBatch(name: string, announced: number) {
    this.requireRoom(announced, announced);
    const batch = getOrCreate(this.batches, name, () => ({ bytes: 0, used: 0 }));
    batch.bytes += LEAST_FILE_BYTES;
    batch.used = Date.now();
    return batch;
  }

  private requireRoom(fileBytes: number, comingBytes: number): void {
    if (fileBytes > LIMITS.attachmentBytes)
      throw new StudioError('limit', `The file is larger than ${formatBytes(LIMITS.attachmentBytes)}.`);
    if (comingBytes + sumBy(this.batches.values(), ({ bytes }) => bytes) > this.mostBytes)
      throw new StudioError('limit', `Your uploads of the last six hours have reached ${formatBytes(this.mostBytes)}.`);
  }
}
