import { createReadStream } from 'node:fs';
import { appendFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';

const PIECE_BYTES = 1 << 20;

/** A file's bytes, as the records that follow the one that names it. */
export async function* readPieces(path: string): AsyncIterable<{ bytes: string }> {
  for await (const piece of createReadStream(path, { highWaterMark: PIECE_BYTES }))
    yield { bytes: piece.toString('base64') };
}

/** Puts the files of a record file together again, under made-up names. */
export class PieceCollector<Named extends object> {
  readonly files: (Named & { path: string })[] = [];

  constructor(private readonly scratch: string) {}

  async take({ attachment, bytes }: { attachment?: Named; bytes?: string }): Promise<void> {
    if (attachment) {
      const path = join(this.scratch, String(this.files.length));
      if (this.files.push({ ...attachment, path }) > LIMITS.filesPerIncident)
        throw new StudioError('limit', `It has more than ${formatCount(LIMITS.filesPerIncident)} attachments.`);
      await writeFile(path, '');
    }
    const last = this.files.at(-1);
    if (bytes && last) await appendFile(last.path, bytes, 'base64');
  }
}
