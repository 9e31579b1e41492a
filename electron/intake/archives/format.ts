import type { InputFile } from '../files.ts';
import { readBytes } from '../text-file.ts';

const HEAD_BYTES = 16 * 1024;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** From where to where something lies within a whole, as fractions of it. */
export type Span = [from: number, to: number];

export interface PackedFile {
  name: string;
  bytes?: number;
  span?: Span;
  open(): Bytes | Promise<Bytes>;
}

export type ArchiveMember = PackedFile | { name: string; refusal: string };

export interface ArchiveFormat {
  name: string;
  /** Holds one stream and no names. */
  isCompression?: boolean;
  /** Has text of its own, beside its members. */
  isDocument?: boolean;
  detects(head: Buffer, file: InputFile): boolean | Promise<boolean>;
  members(file: InputFile, signal?: AbortSignal): AsyncIterable<ArchiveMember>;
}

export async function detectFormat<Format extends Pick<ArchiveFormat, 'detects'>>(
  file: InputFile,
  formats: Format[],
): Promise<Format | undefined> {
  const head = await readBytes(file.path, 0, Math.min(file.bytes, HEAD_BYTES));
  for (const format of formats) if (await format.detects(head, file)) return format;
  return undefined;
}

/** Thrown while a member is unpacked, when what came out of it so far is of no use. */
export class Refusal extends Error {}

export const LINK_REFUSAL = 'Links and devices inside an archive are not followed.';
export const PASSWORD_REFUSAL = 'The file is protected by a password. Unpack it first.';

export const startsWith = (head: Buffer, hex: string): boolean => head.toString('hex', 0, hex.length / 2) === hex;

/** For a pipeline: when it fails, so does its last stream, and whoever reads that reports it. */
export const ignoreError = (): void => {};
