import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { createInflateRaw, inflateRawSync } from 'node:zlib';
import crc32 from 'crc-32';
import yauzl from 'yauzl';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { decodeFileNames } from '../code-pages.ts';
import type { InputFile } from '../files.ts';
import { readBytes } from '../text-file.ts';
import {
  type ArchiveFormat,
  type ArchiveMember,
  type Bytes,
  ignoreError,
  LINK_REFUSAL,
  PASSWORD_REFUSAL,
  type Span,
  startsWith,
} from './format.ts';
import { unpackWithSevenZip } from './seven-zip.ts';

const UNIX_TYPE_MASK = 0o170000;
const UNIX_LINK = 0o120000;
const STORED = 0;
const DEFLATED = 8;
const UNICODE_PATH_FIELD = 0x7075;
const LOCAL_HEADER_BYTES = 30;
/** Up to this size, setting up streams costs more than unpacking. */
const SMALL_BYTES = 256 * 1024;

export interface ZipEntry {
  name: string;
  entry: yauzl.Entry;
}

/** The name of the first file, by which Office files and Java archives are told from other zips. */
export const readFirstZipName = (head: Buffer): string =>
  startsWith(head, '504b0304') ? head.toString('latin1', LOCAL_HEADER_BYTES, LOCAL_HEADER_BYTES + 30) : '';

export const OFFICE_PART = /^(\[Content_Types\]\.xml|(_rels|docProps|customXml|xl|word|ppt)\/)/;

/** The files that a zip's directory lists. Undefined where the directory is lost. */
export async function listZip(path: string): Promise<ZipEntry[] | undefined> {
  const entries: yauzl.Entry[] = [];
  try {
    // Names are decoded here, because yauzl would give up on the whole archive at the first unsafe one.
    const options = { decodeStrings: false, validateEntrySizes: false };
    const archive = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, options);
    await new Promise((resolve, reject) => {
      archive.on('end', resolve).on('error', reject);
      archive.on('entry', (entry) => {
        if (entries.push(entry) <= LIMITS.filesPerImport) return;
        archive.close();
        reject(new StudioError('limit', `The archive holds more than ${formatCount(LIMITS.filesPerIncident)} files.`));
      });
    });
  } catch (error) {
    if (error instanceof StudioError) throw error;
    return undefined;
  }
  const guessed = decodeFileNames(entries.map(({ fileNameRaw }) => fileNameRaw));
  return entries
    .map((entry, index) => ({ entry, name: readStatedName(entry) ?? guessed[index] ?? '' }))
    .filter(({ name }) => !/[/\\]$/.test(name));
}

function readStatedName({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string | undefined {
  if (!extraFields.some(({ id }) => id === UNICODE_PATH_FIELD)) return undefined;
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

const findData = (header: Buffer, offset: number): number =>
  offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);

async function inflateEntry(path: string, entry: yauzl.Entry): Promise<Bytes> {
  const { relativeOffsetOfLocalHeader: offset, compressedSize, uncompressedSize, compressionMethod } = entry;
  const header = await readBytes(path, offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES || !startsWith(header, '504b0304')) throw new Error('its header is missing');
  if (compressedSize === 0) return [];
  const start = findData(header, offset);
  if (Math.max(compressedSize, uncompressedSize) <= SMALL_BYTES) {
    const packed = await readBytes(path, start, compressedSize);
    try {
      return [compressionMethod === STORED ? packed : inflateRawSync(packed, { maxOutputLength: SMALL_BYTES })];
    } catch {
      // The stream below gives what comes before the damage.
    }
  }
  const packed = createReadStream(path, { start, end: start + compressedSize - 1 });
  return compressionMethod === STORED
    ? packed
    : pipeline(packed, createInflateRaw({ chunkSize: SMALL_BYTES }), ignoreError);
}

async function* requireChecksum(
  content: Bytes | Promise<Bytes>,
  expected: number,
  size = Number.POSITIVE_INFINITY,
): AsyncIterable<Uint8Array> {
  let checksum = 0;
  let bytes = 0;
  for await (const chunk of await content) {
    bytes += chunk.length;
    if (bytes > size) throw new Error('it is longer than the archive says');
    checksum = crc32.buf(chunk, checksum);
    yield chunk;
  }
  if (checksum >>> 0 !== expected)
    throw new Error('its checksum is wrong, so some of its bytes are not the original ones');
}

/** For an entry that is stored or deflated. */
export const openZipEntry = (path: string, entry: yauzl.Entry): AsyncIterable<Uint8Array> =>
  requireChecksum(inflateEntry(path, entry), entry.crc32, entry.uncompressedSize);

function findRefusal(entry: yauzl.Entry): string | undefined {
  if (((entry.externalFileAttributes >>> 16) & UNIX_TYPE_MASK) === UNIX_LINK) return LINK_REFUSAL;
  return entry.isEncrypted() ? PASSWORD_REFUSAL : undefined;
}

function measureSpan({ relativeOffsetOfLocalHeader: offset, compressedSize }: yauzl.Entry, { bytes }: InputFile): Span {
  return [Math.min(1, offset / bytes), Math.min(1, (offset + compressedSize) / bytes)];
}

/** Deflate64, bzip2, LZMA and the like. 7-Zip gives the files in the directory's order, but guesses no code page. */
async function* unpackOtherMethods(
  file: InputFile,
  entries: ZipEntry[],
  signal?: AbortSignal,
): AsyncIterable<ArchiveMember> {
  let index = 0;
  for await (const member of unpackWithSevenZip(file, 'zip', signal)) {
    const listed = entries[index++];
    yield listed && /[\x80-\xff]/.test(listed.entry.fileNameRaw.toString('latin1'))
      ? { ...member, name: listed.name }
      : member;
  }
}

/** A zip's directory is at its end. Where that is lost, each member's own header still tells what follows it. */
async function* unpackWithoutDirectory(path: string): AsyncIterable<ArchiveMember> {
  for (let offset = 0; ; ) {
    const header = await readBytes(path, offset, 2_048);
    if (header.length < LOCAL_HEADER_BYTES || !startsWith(header, '504b0304')) break;
    const flags = header.readUInt16LE(6);
    const method = header.readUInt16LE(8);
    const size = header.readUInt32LE(18);
    const isSizeAfterData = (flags & 8) !== 0;
    if (flags & 1 || (method !== DEFLATED && (isSizeAfterData || method !== STORED))) break;
    const start = findData(header, offset);
    const [name = ''] = decodeFileNames([
      header.subarray(LOCAL_HEADER_BYTES, LOCAL_HEADER_BYTES + header.readUInt16LE(26)),
    ]);
    const inflate = createInflateRaw();
    const read = () =>
      method === DEFLATED
        ? pipeline(createReadStream(path, { start }), inflate, ignoreError)
        : createReadStream(path, { start, end: start + size - 1 });
    if (isSizeAfterData) yield { name, open: read };
    else if (size > 0) yield { name, open: () => requireChecksum(read(), header.readUInt32LE(14)) };
    offset = start + (isSizeAfterData ? inflate.bytesWritten + 16 : size);
  }
  throw new Error('its end is missing');
}

export const zipFormat: ArchiveFormat = {
  name: 'zip',
  // Office files and Java archives are zips too, but each is one thing to its user.
  detects: (head) =>
    (startsWith(head, '504b0304') || startsWith(head, '504b0506')) &&
    !OFFICE_PART.test(readFirstZipName(head)) &&
    !/^(META-INF\/|mimetype)/.test(readFirstZipName(head)),

  async *members(file, signal) {
    const entries = await listZip(file.path);
    if (!entries) return yield* unpackWithoutDirectory(file.path);
    const isOtherMethod = ({ entry }: ZipEntry) =>
      !entry.isEncrypted() && ![STORED, DEFLATED].includes(entry.compressionMethod);
    if (entries.some(isOtherMethod)) return yield* unpackOtherMethods(file, entries, signal);
    for (const { name, entry } of entries) {
      const refusal = findRefusal(entry);
      const open = () => openZipEntry(file.path, entry);
      yield refusal ? { name, refusal } : { name, bytes: entry.uncompressedSize, span: measureSpan(entry, file), open };
    }
  },
};
