import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { InputFile } from '../files.ts';
import { type ArchiveFormat, ignoreError, startsWith } from './format.ts';
import { decompressWithSevenZip, unpackWithSevenZip } from './seven-zip.ts';
import { tarFormat } from './tar.ts';
import { zipFormat } from './zip.ts';

function nameWithoutCompression({ name }: InputFile): string {
  const base = name.slice(name.lastIndexOf('/') + 1);
  return base.replace(/\.t([gx]z|bz2?|zst)$/i, '.tar').replace(/\.([gx]z|bz2|zstd?)$/i, '');
}

function compression(
  name: string,
  signature: RegExp,
  decompress = (file: InputFile, signal?: AbortSignal) => decompressWithSevenZip(file, name, signal),
): ArchiveFormat {
  return {
    name,
    isCompression: true,
    detects: (head) => signature.test(head.toString('hex', 0, 10)),
    async *members(file, signal) {
      yield { name: nameWithoutCompression(file), span: [0, 1], open: () => decompress(file, signal) };
    },
  };
}

/** `type` is 7-Zip's name for the format. */
const sevenZipArchive = (name: string, signature: string, type = name): ArchiveFormat => ({
  name,
  detects: (head) => startsWith(head, signature),
  members: (file, signal) => unpackWithSevenZip(file, type, signal),
});

export const ARCHIVE_FORMATS: ArchiveFormat[] = [
  zipFormat,
  compression('gzip', /^1f8b/, ({ path }) => pipeline(createReadStream(path), createGunzip(), ignoreError)),
  compression('xz', /^fd377a585a00/),
  compression('bzip2', /^425a683[1-9](314159265359|177245385090)/),
  // pzstd starts with a frame that is to be skipped.
  compression('zstd', /^(28b52ffd|502a4d18)/),
  sevenZipArchive('7z', '377abcaf271c'),
  sevenZipArchive('rar', '526172211a0700'),
  sevenZipArchive('rar', '526172211a070100', 'rar5'),
  sevenZipArchive('cab', '4d53434600000000'),
  tarFormat,
];
