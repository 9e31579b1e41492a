import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { createGunzip, createInflateRaw } from 'node:zlib';
import tar from 'tar-stream';
import xz from 'xz-decompress';
import yauzl from 'yauzl';
import type { InputFile } from './files.ts';
import { readBytes } from './text-file.ts';

export type ArchiveMember =
  { name: string; bytes?: number; open(): Promise<AsyncIterable<Uint8Array>> } | { name: string; refusal: string };

export interface MailMessage {
  subject: string;
  text: string;
  sender: string;
  sent?: string;
}

export interface ArchiveFormat {
  name: string;
  /** Holds one stream and no names. */
  isCompression?: boolean;
  detects(head: Buffer): boolean;
  members(file: InputFile): AsyncIterable<ArchiveMember | { mail: MailMessage }>;
}

const LINK_REFUSAL = 'Links and devices inside an archive are not followed.';
const startsWith = (head: Buffer, hex: string): boolean => head.toString('hex', 0, hex.length / 2) === hex;
const ignoreError = () => {};

function compression(
  name: string,
  magic: string,
  decompress: (path: string) => AsyncIterable<Uint8Array>,
): ArchiveFormat {
  return {
    name,
    isCompression: true,
    detects: (head) => startsWith(head, magic),
    async *members(file) {
      const base = file.name.slice(file.name.lastIndexOf('/') + 1);
      yield {
        name: base.replace(/\.t[gx]z$/i, '.tar').replace(/\.[gx]z$/i, ''),
        open: async () => decompress(file.path),
      };
    },
  };
}

// A failed pipeline also fails its last stream, and whoever reads that reports it.
const gzip = compression('gzip', '1f8b', (path) => pipeline(createReadStream(path), createGunzip(), ignoreError));
const xzFormat = compression(
  'xz',
  'fd377a585a00',
  (path) => new xz.XzReadableStream(Readable.toWeb(createReadStream(path))),
);

const tarFormat: ArchiveFormat = {
  name: 'tar',
  detects: (head) =>
    head.toString('latin1', 257, 262) === 'ustar' ||
    ([1024, 10_240].includes(head.length) && head.every((byte) => byte === 0)),
  async *members({ path }) {
    for await (const entry of pipeline(createReadStream(path), tar.extract(), ignoreError)) {
      const { name, type, size } = entry.header;
      entry.on('error', ignoreError);
      if (type === 'file' || type === 'contiguous-file')
        yield { name, bytes: size, open: async () => entry as AsyncIterable<Uint8Array> };
      else if (type !== 'directory') yield { name, refusal: LINK_REFUSAL };
      entry.resume();
    }
  },
};

const UNIX_TYPE_MASK = 0o170000;
const UNIX_LINK = 0o120000;

const zip: ArchiveFormat = {
  name: 'zip',
  // Office files and Java archives are zips too, but each is one thing to its user.
  detects: (head) =>
    (startsWith(head, '504b0304') || startsWith(head, '504b0506')) &&
    !/^(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/|word\/|META-INF\/|mimetype)/.test(
      head.toString('latin1', 30, 60),
    ),
  async *members({ path }) {
    // Names are decoded here, because yauzl would give up on the whole archive at the first unsafe one.
    const options = { lazyEntries: true, autoClose: false, decodeStrings: false };
    const archive = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, options).catch(
      () => undefined,
    );
    if (!archive) return yield* membersWithoutDirectory(path);
    try {
      for (let entry = await nextEntry(archive); entry; entry = await nextEntry(archive)) {
        const current = entry;
        const name = zipEntryName(entry);
        if (name.endsWith('/')) continue;
        if (((entry.externalFileAttributes >>> 16) & UNIX_TYPE_MASK) === UNIX_LINK)
          yield { name, refusal: LINK_REFUSAL };
        else if (entry.isEncrypted()) yield { name, refusal: 'The file is protected by a password. Unpack it first.' };
        else
          yield {
            name,
            bytes: entry.uncompressedSize,
            open: () => promisify<yauzl.Entry, Readable>(archive.openReadStream).call(archive, current),
          };
      }
    } finally {
      archive.close();
    }
  },
};

/** A zip's directory is at its end. Where that is lost, each member's own header still tells what follows it. */
async function* membersWithoutDirectory(path: string): AsyncIterable<ArchiveMember> {
  for (let offset = 0; ; ) {
    const header = await readBytes(path, offset, 2_048);
    if (header.length < 30 || !startsWith(header, '504b0304')) break;
    const [flags, isDeflated, size, nameLength] = [
      header.readUInt16LE(6),
      header.readUInt16LE(8) === 8,
      header.readUInt32LE(18),
      header.readUInt16LE(26),
    ];
    const start = offset + 30 + nameLength + header.readUInt16LE(28);
    const isSizeAfterData = (flags & 8) !== 0;
    if (flags & 1 || (isSizeAfterData && !isDeflated)) break;
    const name = header.toString('utf8', 30, 30 + nameLength);
    const inflate = createInflateRaw();
    const open = async () =>
      isDeflated
        ? pipeline(createReadStream(path, { start }), inflate, ignoreError)
        : createReadStream(path, { start, end: start + size - 1 });
    if (size > 0 || isSizeAfterData) yield { name, open };
    offset = start + (isSizeAfterData ? inflate.bytesWritten + 16 : size);
  }
  throw new Error('its end is missing');
}

function zipEntryName({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  // macOS and most Unix tools write UTF-8 without saying so.
  const utf8 = fileNameRaw.toString('utf8');
  return utf8.includes('\uFFFD')
    ? yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
    : utf8;
}

function nextEntry(archive: yauzl.ZipFile): Promise<yauzl.Entry | undefined> {
  return new Promise((resolve, reject) => {
    archive.removeAllListeners('entry').removeAllListeners('end').removeAllListeners('error');
    archive.once('entry', resolve).once('end', resolve).once('error', reject).readEntry();
  });
}

export const ARCHIVE_FORMATS: ArchiveFormat[] = [zip, gzip, xzFormat, tarFormat];
