import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { pack } from 'tar-stream';
import type { CallOptions } from '#shared/contract.ts';
import type { BackupReport } from '#shared/operations/upkeep.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { writeWhole } from '../intake/write-whole.ts';
import { Database } from '../store/database.ts';
import { listUsedOriginals } from '../store/originals.ts';
import { copyDatabase } from '../store/snapshots.ts';
import type { Workspace } from '../store/workspace.ts';

/** A gzipped tar of a workspace's folder as of one commit. Others may write meanwhile. */
export const saveBackup = (
  { db, originals }: Workspace,
  target: string,
  { signal, onProgress }: CallOptions,
): Promise<BackupReport> =>
  writeWhole(target, async (unfinished) => {
    const output = createWriteStream(unfinished, { mode: 0o600 });
    await once(output, 'open');
    // Beside the target, as the system's temporary folder may be too small for a database.
    return withScratchFolder(async (scratch) => {
      const database = join(scratch, 'studio.db');
      copyDatabase(db, database);
      const copy = new Database(database, 'read');
      const files = [
        { name: 'studio.db', path: database },
        ...[...listUsedOriginals(copy)].map((sha256) => ({
          name: `attachments/${sha256}`,
          path: originals.pathOf(sha256),
        })),
      ];
      copy.close();

      const archive = pack();
      const report = { attachments: files.length - 1, missing: 0 };
      async function fill(): Promise<void> {
        for (const [index, { name, path }] of files.entries()) {
          onProgress?.({ label: 'Backing up', fraction: index / files.length });
          const size = (await stat(path).catch(() => undefined))?.size;
          if (size === undefined) report.missing++;
          else await pipeline(createReadStream(path), archive.entry({ name, size, mode: 0o600 }));
        }
        archive.finalize();
      }
      fill().catch((error: Error) => archive.destroy(error));
      await pipeline(archive, createGzip({ level: 1 }), output, { signal });
      return report;
    }, dirname(target)).finally(() => output.destroy());
  });
