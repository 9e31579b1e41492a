import { createHash, randomUUID } from 'node:crypto';
import {
  appendFileSync,
  createReadStream,
  createWriteStream,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createScratchFolder, listNames, listScratchFolders } from '../intake/scratch.ts';
import { retryWhileBusy } from './busy-files.ts';
import type { Database } from './database.ts';
import { giveToFolderOwner, makePrivateFolder, PRIVATE_FILE } from './privacy.ts';

/** Up to this size a file is copied in one step, which costs far less than a stream. */
const SMALL_BYTES = 1 << 20;
/** A file system commits the flushes that wait together in one go. */
const FLUSHED_TOGETHER = 32;
/** In a process's scratch folder, the originals that it has put in place. It may be about to refer to them. */
const CLAIMS = 'claims';

type Keep = (path: string, signal?: AbortSignal) => Promise<{ sha256: string; bytes: number }>;

export const isOriginal = (name: string): boolean => /^[\da-f]{64}$/.test(name);

/** The hashes of the originals that attachments refer to, or transactions that have not been refused. */
export const listUsedOriginals = (db: Database): Set<string> =>
  new Set(
    db
      .all<{ sha256: string }>(
        `SELECT sha256 FROM attachments WHERE sha256 <> '' UNION SELECT file.value ->> 'sha256'
         FROM transactions, json_each(content, '$.attachments') AS file WHERE NOT ifnull(status, 0)`,
      )
      .map(({ sha256 }) => sha256),
  );

export function readClaims(scratch: string): string[] {
  try {
    return readFileSync(join(scratch, CLAIMS), 'latin1').split('\n').filter(isOriginal);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

async function copyAndHash(from: string, to: string, signal?: AbortSignal): ReturnType<Keep> {
  signal?.throwIfAborted();
  const hash = createHash('sha256');
  const source = statSync(from);
  if (source.isFile() && source.size <= SMALL_BYTES) {
    const content = readFileSync(from);
    writeFileSync(to, content, { mode: PRIVATE_FILE });
    return { sha256: hash.update(content).digest('hex'), bytes: content.length };
  }
  const reader = createReadStream(from, { highWaterMark: SMALL_BYTES }).on('data', (chunk) => hash.update(chunk));
  await pipeline(reader, createWriteStream(to, { mode: PRIVATE_FILE }), { signal });
  return { sha256: hash.digest('hex'), bytes: reader.bytesRead };
}

async function flush(path: string, flags: 'r' | 'r+'): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}

/** The attachments' bytes, each in a file named by its SHA-256. */
export class Originals {
  private scratch?: string;

  constructor(private readonly folder: string) {}

  pathOf(sha256: string): string {
    return join(this.folder, sha256);
  }

  /** Resolves once the copy is on disk. */
  keep(path: string, signal?: AbortSignal): ReturnType<Keep> {
    return this.keepTogether((keep) => keep(path, signal));
  }

  /** What `work` keeps is on disk once this resolves, and not before. If `work` fails, nothing is kept. */
  async keepTogether<Result>(work: (keep: Keep) => Promise<Result>): Promise<Result> {
    const copies = new Map<string, string>();
    const made = new Set<string>();
    try {
      const result = await work(async (path, signal) => {
        const copy = join(this.openScratch(), randomUUID());
        made.add(copy);
        const original = await copyAndHash(path, copy, signal);
        copies.set(original.sha256, copy);
        return original;
      });
      await this.placeAll([...copies]);
      return result;
    } finally {
      for (const copy of made) if (existsSync(copy)) await retryWhileBusy(() => rmSync(copy));
    }
  }

  async isIntact(sha256: string, signal?: AbortSignal): Promise<boolean> {
    const hash = createHash('sha256');
    await pipeline(createReadStream(this.pathOf(sha256)), hash, { signal }).catch(() => signal?.throwIfAborted());
    return hash.read()?.toString('hex') === sha256;
  }

  remove(sha256: string): Promise<void> {
    return retryWhileBusy(() => rm(this.pathOf(sha256), { force: true }));
  }

  /** The files that nothing refers to, and that no running process may be about to refer to. */
  listUnused(db: Database): string[] {
    // In this order, a file that another process adds meanwhile is either not listed, or claimed, or used.
    const names = listNames(this.folder).filter((name) => isOriginal(name) || name.startsWith('incoming-'));
    const running = listScratchFolders(dirname(this.folder)).filter(({ isAbandoned }) => !isAbandoned);
    const claimed = new Set(running.flatMap(({ path }) => readClaims(path)));
    const used = listUsedOriginals(db);
    return names.filter((name) => !claimed.has(name) && !used.has(name));
  }

  /** Gives up the claims. Call it when all that was kept has been referred to, or never will be. */
  release(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
    this.scratch = undefined;
  }

  private openScratch(): string {
    if (this.scratch && existsSync(this.scratch)) return this.scratch;
    makePrivateFolder(this.folder);
    this.scratch = createScratchFolder(dirname(this.folder));
    giveToFolderOwner(this.scratch);
    return this.scratch;
  }

  private async placeAll(copies: [sha256: string, copy: string][]): Promise<void> {
    if (!copies.length) return;
    appendFileSync(join(this.openScratch(), CLAIMS), copies.map(([sha256]) => `${sha256}\n`).join(''));
    for (let start = 0; start < copies.length; start += FLUSHED_TOGETHER)
      await Promise.all(copies.slice(start, start + FLUSHED_TOGETHER).map((entry) => this.place(...entry)));
    // Until the folder is flushed, a power cut could undo the renaming. Windows needs no such call, and has none.
    if (process.platform !== 'win32') await flush(this.folder, 'r');
  }

  /** An intact original stays, as Windows cannot replace one that is open. */
  private async place(sha256: string, copy: string): Promise<void> {
    const target = this.pathOf(sha256);
    const isThere = async () => existsSync(target) && (await this.isIntact(sha256));
    if (await isThere()) return;
    await flush(copy, 'r+');
    giveToFolderOwner(copy);
    await retryWhileBusy(async () => {
      if (!(await isThere())) renameSync(copy, target);
    });
  }
}
