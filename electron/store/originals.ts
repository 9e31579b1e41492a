import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Database } from './database.ts';

export const isOriginal = (name: string): boolean => /^[\da-f]{64}$/.test(name);

/** Those that a workspace refers to: of its attachments, and of the transactions that were or will be taken. */
export const usedOriginals = (db: Database): Set<string> =>
  new Set(
    db
      .all<{ sha256: string }>(
        `SELECT sha256 FROM attachments WHERE sha256 <> '' UNION SELECT file.value ->> 'sha256'
         FROM transactions, json_each(content, '$.attachments') AS file WHERE NOT ifnull(status, 0)`,
      )
      .map(({ sha256 }) => sha256),
  );

/** The attachments' bytes, each in a file named by its SHA-256. */
export class Originals {
  constructor(private readonly folder: string) {}

  pathOf(sha256: string): string {
    return join(this.folder, sha256);
  }

  /** Resolves once the copy is on disk. */
  async keep(path: string, signal?: AbortSignal): Promise<{ sha256: string; bytes: number }> {
    await mkdir(this.folder, { recursive: true });
    const incoming = join(this.folder, `incoming-${randomUUID()}`);
    const hash = createHash('sha256');
    let bytes = 0;
    const copy = await open(incoming, 'wx');
    try {
      try {
        for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20, signal })) {
          hash.update(chunk);
          bytes += chunk.length;
          await copy.appendFile(chunk);
        }
        await copy.sync();
      } finally {
        await copy.close();
      }
      const sha256 = hash.digest('hex');
      await rename(incoming, this.pathOf(sha256));
      await this.syncNames();
      return { sha256, bytes };
    } finally {
      await rm(incoming, { force: true });
    }
  }

  async isIntact(sha256: string, signal?: AbortSignal): Promise<boolean> {
    const hash = createHash('sha256');
    await pipeline(createReadStream(this.pathOf(sha256)), hash, { signal }).catch(() => signal?.throwIfAborted());
    return hash.read()?.toString('hex') === sha256;
  }

  remove(sha256: string): Promise<void> {
    return rm(this.pathOf(sha256), { force: true });
  }

  /** A file written since `before` stays, as an analysis that has not committed yet may be about to refer to it. */
  async removeUnused(used: Set<string>, before: Date): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      if (used.has(name)) continue;
      const modified = (await stat(this.pathOf(name)).catch(() => undefined))?.mtime;
      if (modified && modified < before) await this.remove(name);
    }
  }

  /** Or a power cut could undo the renaming. Windows needs no such call, and has none. */
  private async syncNames(): Promise<void> {
    if (process.platform === 'win32') return;
    const folder = await open(this.folder);
    await folder.sync().finally(() => folder.close());
  }
}
