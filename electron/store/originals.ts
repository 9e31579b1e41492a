import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';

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
      return { sha256, bytes };
    } finally {
      await rm(incoming, { force: true });
    }
  }

  /** A file written since `before` stays, as an analysis that has not committed yet may be about to refer to it. */
  async removeUnused(used: Set<string>, before: Date): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      if (used.has(name)) continue;
      const modified = (await stat(this.pathOf(name)).catch(() => undefined))?.mtime;
      if (modified && modified < before) await rm(this.pathOf(name), { force: true });
    }
  }
}
