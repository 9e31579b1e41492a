import { randomUUID } from 'node:crypto';
import { appendFileSync, closeSync, existsSync, openSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { StudioError } from '#shared/errors.ts';
import { LIMITS, mostUnpackedBytes } from '#shared/limits.ts';
import { formatBytes, formatCount } from '#shared/wording.ts';
import { type ArchiveFormat, detectFormat, type PackedFile, Refusal, type Span } from './archives/format.ts';
import { ARCHIVE_FORMATS } from './archives/formats.ts';
import { describeFileError, type InputFile, isClutter } from './files.ts';

const WHAT_TO_DO = 'Ask for a new copy.';

/** `span` is the share of the outermost file that an item stands for. */
export type Unpacked =
  | { kind: 'file'; file: InputFile; span: Span; damage?: string }
  | {
      kind: 'archive';
      file: InputFile;
      span: Span;
      isInDocument: boolean;
      format: ArchiveFormat;
      members: number;
      damage?: string;
    }
  | { kind: 'refused'; name: string; reason: string };

/** Where a file lies in the outermost one. */
interface Place {
  depth: number;
  span: Span;
  isInDocument: boolean;
}

function narrow([from, to]: Span, [start, end]: Span = [0, 0]): Span {
  return [from + (to - from) * start, from + (to - from) * end];
}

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
  return new Unpacker(file, options).visit(file, { depth: 0, span: [0, 1], isInDocument: false });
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

  async *visit(file: InputFile, place: Place, damage?: string): AsyncIterable<Unpacked> {
    const format = await this.formatOf(file);
    if (!format) {
      yield { kind: 'file', file, span: place.span, damage };
      return;
    }
    const archive: Extract<Unpacked, { kind: 'archive' }> = {
      kind: 'archive',
      file,
      span: narrow(place.span, [1, 1]),
      isInDocument: place.isInDocument,
      format,
      members: 0,
      damage,
    };
    try {
      for await (const item of this.membersOf(file, format, {
        ...place,
        isInDocument: format.isDocument || place.isInDocument,
      })) {
        if (item.kind === 'file' || item.kind === 'refused') archive.members++;
        yield item;
      }
    } catch (error) {
      this.options.signal?.throwIfAborted();
      archive.damage =
        error instanceof StudioError
          ? error.message
          : `The ${format.isDocument ? 'file' : 'archive'} is damaged: ${describeFileError(error)}. ${WHAT_TO_DO}`;
    }
    yield archive;
  }

  private formatOf(file: InputFile): Promise<ArchiveFormat | undefined> {
    // A file that cannot be opened is reported by whoever reads it next.
    return detectFormat(file, this.options.formats ?? ARCHIVE_FORMATS).catch(() => undefined);
  }

  private async *membersOf(archive: InputFile, format: ArchiveFormat, place: Place): AsyncIterable<Unpacked> {
    if (place.depth >= LIMITS.archiveDepth)
      throw new StudioError('limit', `Archives nest deeper than ${LIMITS.archiveDepth} levels. Unpack this one first.`);
    for await (const member of format.members(archive, this.options.signal)) {
      const inner = member.name.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
      const name = `${archive.name}/${inner}`;
      if (inner.split('/').some(isClutter)) continue;
      if (++this.files > LIMITS.filesPerIncident) {
        throw new StudioError('limit', `The archive holds more than ${formatCount(LIMITS.filesPerIncident)} files.`);
      }
      if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i.test(inner))
        yield { kind: 'refused', name, reason: 'The path leaves the archive.' };
      else if ('refusal' in member) yield { kind: 'refused', name, reason: member.refusal };
      else yield* this.extracted(member, name, archive, format, { ...place, span: narrow(place.span, member.span) });
    }
  }

  private async *extracted(
    member: PackedFile,
    name: string,
    archive: InputFile,
    format: ArchiveFormat,
    place: Place,
  ): AsyncIterable<Unpacked> {
    const path = join(this.options.scratch, randomUUID());
    try {
      const { bytes, damage } = await this.write(member, path);
      const file = { name, path, bytes };
      const inner = format.isCompression ? await this.formatOf(file) : undefined;
      if (inner?.name === 'tar') {
        // To its user a .tar.gz is one archive, not two.
        this.bytes -= bytes;
        yield* this.membersOf({ ...file, name: archive.name }, inner, place);
        if (damage) throw new StudioError('bad-input', damage);
      } else if (damage && bytes === 0) yield { kind: 'refused', name, reason: damage };
      else yield* this.visit(file, { ...place, depth: place.depth + 1 }, damage);
    } finally {
      if (existsSync(path)) unlinkSync(path);
    }
  }

  private async write(member: PackedFile, path: string): Promise<{ bytes: number; damage?: string }> {
    this.requireRoom(member.bytes ?? 0);
    // Blocking calls are several times as fast for small files. The pause after each piece lets a cancellation in.
    const target = openSync(path, 'wx');
    let bytes = 0;
    try {
      for await (const chunk of await member.open()) {
        this.options.signal?.throwIfAborted();
        this.requireRoom(chunk.length);
        this.bytes += chunk.length;
        bytes += chunk.length;
        appendFileSync(target, chunk);
        await setImmediate();
      }
      return { bytes };
    } catch (error) {
      if (error instanceof StudioError || this.options.signal?.aborted) throw error;
      if (error instanceof Refusal) return { bytes: 0, damage: error.message };
      return {
        bytes,
        damage: `Unpacking stopped after ${formatBytes(bytes)}: ${describeFileError(error)}. ${WHAT_TO_DO}`,
      };
    } finally {
      closeSync(target);
    }
  }

  private requireRoom(bytes: number): void {
    if (this.bytes + bytes <= this.mostBytes) return;
    throw new StudioError(
      'limit',
      `The archive unpacks to more than ${formatBytes(this.mostBytes)}, the limit for one of its size. Unpack it yourself and attach the files that matter.`,
    );
  }
}
