import { isAscii } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import { detectEncoding, type Encoding } from './encoding.ts';
import type { InputFile } from './files.ts';

const HEAD_BYTES = 256 * 1024;
const BLOCK_BYTES = 1024 * 1024;
/** V8 asks the system for fresh memory for each string of 128 KB or more, which costs more than filling it. */
const CHUNK_BYTES = 60 * 1024;

export interface ReadOptions {
  encoding?: string;
  signal?: AbortSignal;
  onBytesRead?: (bytes: number) => void;
}

/** The one place where bytes become text. Every kind of line end reads as `\n`. */
export interface TextFile extends InputFile {
  encoding: Encoding;
  /** The start of the text, by which its format is detected. */
  head: string;
  chunks(): AsyncIterable<string>;
  text(): Promise<string>;
}

/** For a few bytes. It blocks, as a round trip to the thread pool takes longer than the reading. */
export async function readBytes(path: string, position: number, length: number): Promise<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafeSlow(length);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}

/** Each block is overwritten by the next. */
async function* readBlocks(path: string, start = 0): AsyncIterable<Buffer> {
  const file = await open(path);
  const block = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  try {
    for (let position = start; ; ) {
      const { bytesRead } = await file.read(block, 0, BLOCK_BYTES, position);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield block.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export function withNewlines(text: string): string {
  if (!text.includes('\r')) return text;
  // For Windows' line ends, this is three times as fast as the pattern.
  const joined = text.split('\r\n').join('\n');
  return joined.includes('\r') ? text.replace(/\r{1,2}\n|\r/g, '\n') : joined;
}

export async function* decodedChunks(
  path: string,
  encoding: string,
  options: ReadOptions & { start?: number },
): AsyncIterable<string> {
  const decoder = iconv.getDecoder(encoding);
  let bytesRead = 0;
  let heldBack = '';
  let wasPlain = false;
  for await (const block of readBlocks(path, options.start)) {
    for (let at = 0; at < block.length; at += CHUNK_BYTES) {
      options.signal?.throwIfAborted();
      const bytes = block.subarray(at, at + CHUNK_BYTES);
      // Plain ASCII needs no decoding, provided that the chunk before left no character unfinished.
      const isPlain = encoding === 'utf-8' && isAscii(bytes);
      // A decoder may keep the bytes that it is given, so it gets a copy.
      const text = heldBack + (isPlain && wasPlain ? bytes.toString('latin1') : decoder.write(Buffer.from(bytes)));
      wasPlain = isPlain;
      // The \n that belongs to a final \r may be in the next chunk.
      heldBack = /\r*$/.exec(text.slice(-4))?.[0] ?? '';
      yield withNewlines(text.slice(0, text.length - heldBack.length));
    }
    bytesRead += block.length;
    options.onBytesRead?.(bytesRead);
  }
  yield withNewlines(heldBack + (decoder.end() ?? ''));
}

/** Null for a file that is not text. */
export async function openTextFile(file: InputFile, options: ReadOptions = {}): Promise<TextFile | null> {
  const headBytes = await readBytes(file.path, 0, Math.min(file.bytes, HEAD_BYTES));
  const isAllInHead = file.bytes <= HEAD_BYTES;
  const content = () => (isAllInHead ? [headBytes] : readBlocks(file.path));
  const encoding = await detectEncoding(content, headBytes, options.encoding);
  if (!encoding) return null;
  const head = withNewlines(iconv.decode(headBytes, encoding.name));

  async function* headAlone(): AsyncIterable<string> {
    options.signal?.throwIfAborted();
    yield head;
    options.onBytesRead?.(file.bytes);
  }
  const chunks = () => (isAllInHead ? headAlone() : decodedChunks(file.path, encoding.name, options));

  async function text(): Promise<string> {
    requireWholeFileSize(file);
    const parts: string[] = [];
    for await (const chunk of chunks()) parts.push(chunk);
    return parts.join('');
  }

  return { ...file, encoding, head, chunks, text };
}

export function requireWholeFileSize({ bytes }: InputFile): void {
  if (bytes <= LIMITS.wholeFileBytes) return;
  const limit = formatBytes(LIMITS.wholeFileBytes);
  throw new StudioError('limit', `The file has ${formatBytes(bytes)}; this format is read up to ${limit}.`);
}

/** Yields lines in batches, as awaiting each line would cost more than reading it. Longer lines are cut. */
export async function* lineBatches(file: Pick<TextFile, 'chunks'>, longestLine: number): AsyncIterable<string[]> {
  let unfinished = '';
  for await (const chunk of file.chunks()) {
    const lines = chunk.split('\n');
    lines[0] = unfinished.length >= longestLine ? unfinished : (unfinished + lines[0]).slice(0, longestLine);
    unfinished = lines.pop() ?? '';
    if (lines.length) yield lines;
  }
  if (unfinished) yield [unfinished];
}

/** A copy that does not keep alive the large chunk of which `text` is a slice. */
export const detached = (text: string): string => Buffer.from(text, 'utf16le').toString('utf16le');
