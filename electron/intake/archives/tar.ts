import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import { decodeFileNames } from '../code-pages.ts';
import { readBytes } from '../text-file.ts';
import { type ArchiveFormat, LINK_REFUSAL } from './format.ts';

const BLOCK = 512;
const PIECE_BYTES = 1 << 20;
const LONGEST_EXTENSION = 16 << 20;
const FILE_TYPES = '\u00000S7';
/** Folders, a volume's label, the target of a long link, and settings for the whole archive. */
const SILENT_TYPES = '5DVKg';

/** A stretch of a file that is stored. A sparse file has holes between them. */
type Extent = [offset: number, bytes: number];

interface Layout {
  /** Where in the archive the first extent starts. */
  start: number;
  extents: Extent[];
  bytes: number;
}

const toWholeBlocks = (bytes: number): number => Math.ceil(bytes / BLOCK) * BLOCK;

function readText(block: Buffer, start = 0, length = block.length): string {
  const field = block.subarray(start, start + length);
  const end = field.indexOf(0);
  return decodeFileNames([end < 0 ? field : field.subarray(0, end)]).join('');
}

/** Octal, or for a large number binary after a set first bit. */
function readNumber(block: Buffer, start: number, length = 12): number {
  if (block.readUInt8(start) & 0x80) return Number(block.readBigUInt64BE(start + length - 8));
  return Math.max(0, Number.parseInt(block.toString('latin1', start, start + length), 8) || 0);
}

function isHeader(block: Buffer): boolean {
  if (block.length < BLOCK) return false;
  let sum = 0;
  for (let at = 0; at < BLOCK; at++) sum += at >= 148 && at < 156 ? 0x20 : block.readUInt8(at);
  return sum === readNumber(block, 148, 8);
}

function readName(header: Buffer): string {
  const hasPrefix = header.toString('latin1', 257, 263) === 'ustar\0' && header[345] !== 0;
  return (hasPrefix ? `${readText(header, 345, 155)}/` : '') + readText(header, 0, 100);
}

/** Each record is `length key=value\n`. The oldest sparse format repeats two keys, which are joined to its map here. */
function readPaxRecords(data: Buffer, into: Map<string, string>): void {
  for (let at = 0; at < data.length; ) {
    const length = Number.parseInt(data.toString('latin1', at, at + 20), 10);
    if (!(length > 0)) return;
    const [, key = '', value = ''] = /^\d+ ([^=]+)=(.*)\n$/s.exec(data.toString('utf8', at, at + length)) ?? [];
    const map = into.get('GNU.sparse.map');
    if (/^GNU\.sparse\.(offset|numbytes)$/.test(key)) into.set('GNU.sparse.map', map ? `${map},${value}` : value);
    else into.set(key, value);
    at += length;
  }
}

function pairUp(numbers: string[]): Extent[] {
  return Array.from({ length: numbers.length >> 1 }, (_, n) => [Number(numbers[2 * n]), Number(numbers[2 * n + 1])]);
}

/** GNU's own format lists four extents in the header, and 21 in each block that follows it. */
async function readGnuSparseLayout(path: string, header: Buffer, afterHeader: number): Promise<Layout> {
  const extents: Extent[] = [];
  let start = afterHeader;
  for (let list = header.subarray(386, 483); ; start += BLOCK) {
    for (let at = 0; at + 24 < list.length && list[at]; at += 24)
      extents.push([readNumber(list, at), readNumber(list, at + 12)]);
    if (!list.at(-1)) return { start, extents, bytes: readNumber(header, 483) };
    list = await readBytes(path, start, 505);
  }
}

async function readLayout(path: string, pax: Map<string, string>, start: number, stored: number): Promise<Layout> {
  const bytes = Number(pax.get('GNU.sparse.realsize') ?? pax.get('GNU.sparse.size') ?? stored);
  const map = pax.get('GNU.sparse.map');
  if (map) return { start, bytes, extents: pairUp(map.split(',')) };
  if (!pax.has('GNU.sparse.major')) return { start, bytes, extents: [[0, stored]] };
  // Version 1.0 puts its map before the data: a count and then the extents, one number a line.
  const text = (await readBytes(path, start, Math.min(stored, LONGEST_EXTENSION))).toString('latin1');
  const lines = text.split('\n', 1 + 2 * Number.parseInt(text, 10));
  return { start: start + toWholeBlocks(lines.join('\n').length + 1), bytes, extents: pairUp(lines.slice(1)) };
}

async function* readContent(path: string, { start, extents, bytes }: Layout): AsyncIterable<Uint8Array> {
  let position = start;
  let written = 0;
  for (const [offset, length] of [...extents, [bytes, 0] satisfies Extent]) {
    while (written < offset) {
      const hole = Buffer.alloc(Math.min(PIECE_BYTES, offset - written));
      written += hole.length;
      yield hole;
    }
    while (written < offset + length) {
      const piece = await readBytes(path, position, Math.min(PIECE_BYTES, offset + length - written));
      if (piece.length === 0) throw new Error('its end is missing');
      position += piece.length;
      written += piece.length;
      yield piece;
    }
  }
}

/** Read here because tar-stream, and 7-Zip in part, do not know the sparse files that `tar -S` writes. */
export const tarFormat: ArchiveFormat = {
  name: 'tar',
  detects: (head) =>
    head.toString('latin1', 257, 262) === 'ustar' ||
    ([1024, 10_240].includes(head.length) && head.every((byte) => byte === 0)),

  async *members(file) {
    const { path } = file;
    const pax = new Map<string, string>();
    let position = 0;
    while (position < file.bytes) {
      const header = await readBytes(path, position, BLOCK);
      if (header.every((byte) => byte === 0)) return;
      if (!isHeader(header)) throw new Error(`there is no sound header at byte ${position}`);
      const from = position / file.bytes;
      const type = header.toString('latin1', 156, 157);
      position += BLOCK;

      if (type === 'x' || type === 'L') {
        const length = readNumber(header, 124);
        const data = await readBytes(path, position, Math.min(length, LONGEST_EXTENSION));
        if (type === 'x') readPaxRecords(data, pax);
        else pax.set('path', readText(data));
        position += toWholeBlocks(length);
        continue;
      }
      const stored = type === '5' ? 0 : Number(pax.get('size') ?? readNumber(header, 124));
      if (!Number.isSafeInteger(stored) || stored < 0) throw new Error(`the size before byte ${position} is no number`);
      const name = pax.get('GNU.sparse.name') ?? pax.get('path') ?? readName(header);
      const layout =
        type === 'S'
          ? await readGnuSparseLayout(path, header, position)
          : await readLayout(path, pax, position, stored);
      position = (type === 'S' ? layout.start : position) + toWholeBlocks(stored);
      if (type !== 'K') pax.clear();

      if (SILENT_TYPES.includes(type) || name.endsWith('/')) continue;
      if (!FILE_TYPES.includes(type)) yield { name, refusal: LINK_REFUSAL };
      // Such as /var/log/lastlog, which would use up the room of all the files after it.
      else if (layout.bytes - stored > LIMITS.archiveFreeBytes)
        yield {
          name,
          refusal: `The file has ${formatBytes(layout.bytes)}, nearly all of it holes, and is not unpacked.`,
        };
      else {
        const to = Math.min(1, position / file.bytes);
        yield { name, bytes: layout.bytes, span: [from, to], open: () => readContent(path, layout) };
      }
    }
    if (position > file.bytes) throw new Error('its end is missing');
  },
};
