import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { StudioError } from '#shared/errors.ts';
import { LIMITS, mostUnpackedBytes } from '#shared/limits.ts';
import { formatBytes, formatCount } from '#shared/wording.ts';
import { ARCHIVE_FORMATS, type ArchiveFormat, type ArchiveMember, type MailMessage } from './archive-formats.ts';
import { describeFileError, type InputFile, isClutter } from './files.ts';
import { readBytes } from './text-file.ts';

const HEAD_BYTES = 16 * 1024;

export type Unpacked =
  | { kind: 'file'; file: InputFile; damage?: string }
  | { kind: 'archive'; file: InputFile; format: string; members: number; damage?: string; mail?: MailMessage }
  | { kind: 'refused'; name: string; reason: string };

type Found = Unpacked | { kind: 'mail'; mail: MailMessage };

export interface UnpackOptions {
  scratch: string;
  signal?: AbortSignal;
  formats?: ArchiveFormat[];
}

/**
 * Yields a plain file as it is, and for an archive each member and then the archive. A member is written under a
 * made-up name, never its own, and is deleted when the next is asked for.
 */
export function unpack(file: InputFile, options: UnpackOptions): AsyncIterable<Unpacked> {
  return new Unpacker(file, options).visit(file, 0);
}

class Unpacker {
  private readonly mostBytes: number;
  private bytes = 0;
  private files = 0;

  constructor(
    outermost: InputFile,
    private readonly options: UnpackOptions,
  ) {
    this.mostBytes = Math.min(LIMITS.attachmentBytes, mostUnpackedBytes(outermost.bytes));
  }

  async *visit(file: InputFile, depth: number, damage?: string): AsyncIterable<Unpacked> {
    const format = await this.formatOf(file);
    if (!format) {
      yield { kind: 'file', file, damage };
      return;
    }
    const archive: Extract<Unpacked, { kind: 'archive' }> = {
      kind: 'archive',
      file,
      format: format.name,
      members: 0,
      damage,
    };
    try {
      for await (const item of this.membersOf(file, format, depth)) {
        if (item.kind === 'file' || item.kind === 'refused') archive.members++;
        if (item.kind === 'mail') archive.mail = item.mail;
        else yield item;
      }
    } catch (error) {
      this.options.signal?.throwIfAborted();
      archive.damage =
        error instanceof StudioError ? error.message : `The archive is damaged: ${describeFileError(error)}.`;
    }
    yield archive;
  }

  private async formatOf({ path }: InputFile): Promise<ArchiveFormat | undefined> {
    // A file that cannot be opened is reported by whoever reads it next.
    const head = await readBytes(path, 0, HEAD_BYTES).catch(() => undefined);
    return head && (this.options.formats ?? ARCHIVE_FORMATS).find((format) => format.detects(head));
  }

  private async *membersOf(archive: InputFile, format: ArchiveFormat, depth: number): AsyncIterable<Found> {
    if (depth >= LIMITS.archiveDepth)
      throw new StudioError('limit', `Archives nest deeper than ${LIMITS.archiveDepth} levels.`);
    for await (const member of format.members(archive)) {
      if ('mail' in member) {
        yield { kind: 'mail', mail: member.mail };
        continue;
      }
      const inner = member.name.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
      const name = `${archive.name}/${inner}`;
      if (inner.split('/').some(isClutter)) continue;
      if (++this.files > LIMITS.filesPerIncident) {
        throw new StudioError('limit', `The archive holds more than ${formatCount(LIMITS.filesPerIncident)} files.`);
      }
      if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i.test(inner))
        yield { kind: 'refused', name, reason: 'The path leaves the archive.' };
      else if ('refusal' in member) yield { kind: 'refused', name, reason: member.refusal };
      else yield* this.extracted(member, name, archive, format, depth);
    }
  }

  private async *extracted(
    member: Extract<ArchiveMember, { open: unknown }>,
    name: string,
    archive: InputFile,
    format: ArchiveFormat,
    depth: number,
  ): AsyncIterable<Found> {
    const path = join(this.options.scratch, randomUUID());
    try {
      const { bytes, damage } = await this.write(member, path);
      const file = { name, path, bytes };
      const inner = format.isCompression ? await this.formatOf(file) : undefined;
      if (inner?.name === 'tar') {
        // To its user a .tar.gz is one archive, not two.
        this.bytes -= bytes;
        yield* this.membersOf({ ...file, name: archive.name }, inner, depth);
        if (damage) throw new StudioError('bad-input', damage);
      } else if (damage && bytes === 0) yield { kind: 'refused', name, reason: damage };
      else yield* this.visit(file, depth + 1, damage);
    } finally {
      await rm(path, { force: true });
    }
  }

  private async write(
    member: Extract<ArchiveMember, { open: unknown }>,
    path: string,
  ): Promise<{ bytes: number; damage?: string }> {
    this.requireRoom(member.bytes ?? 0);
    const target = await open(path, 'wx');
    let bytes = 0;
    try {
      for await (const chunk of await member.open()) {
        this.options.signal?.throwIfAborted();
        this.requireRoom(chunk.length);
        this.bytes += chunk.length;
        bytes += chunk.length;
        await target.appendFile(chunk);
      }
      return { bytes };
    } catch (error) {
      if (error instanceof StudioError || this.options.signal?.aborted) throw error;
      return { bytes, damage: `Unpacking stopped after ${formatBytes(bytes)}: ${describeFileError(error)}.` };
    } finally {
      await target.close();
    }
  }

  private requireRoom(bytes: number): void {
    if (this.bytes + bytes <= this.mostBytes) return;
    throw new StudioError(
      'limit',
      `The archive unpacks to more than ${formatBytes(this.mostBytes)}, the limit for one of its size.`,
    );
  }
}
