import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import { LIMITS } from '#shared/limits.ts';
import { shorten } from '#shared/wording.ts';
import { decodedChunks, lineBatches } from './text-file.ts';

const LINES_PER_CHECKPOINT = 500;
export const LONGEST_SHOWN_LINE = 10_000;
const CHUNK_BYTES = 1 << 20;

/** Reaches any line of a file of any size, numbered as the providers number them. */
export interface LineIndex {
  totalLines: number;
  /** `from` counts from 1. */
  lines(from: number, count: number): Promise<string[]>;
  /** The next line below `after` that holds the text in any case, going round at the end. */
  find(text: string, after: number, signal?: AbortSignal): Promise<number | undefined>;
}

export async function indexLines(path: string, encoding: string): Promise<LineIndex> {
  const { checkpoints, totalLines } = await findLineStarts(path, encoding);
  async function findFrom(
    checkpoint: number,
    wanted: string,
    after: number,
    signal?: AbortSignal,
  ): Promise<number | undefined> {
    let number = checkpoint * LINES_PER_CHECKPOINT;
    const chunks = () => decodedChunks(path, encoding, { start: checkpoints[checkpoint], signal });
    for await (const batch of lineBatches({ chunks }, LIMITS.wholeFileBytes)) {
      for (const line of batch) if (++number > after && line.toLowerCase().includes(wanted)) return number;
    }
    return undefined;
  }

  return {
    totalLines,
    async find(text, after, signal) {
      const wanted = text.toLowerCase();
      const below = await findFrom(
        Math.floor(Math.min(after, totalLines) / LINES_PER_CHECKPOINT),
        wanted,
        after,
        signal,
      );
      return below ?? (after > 0 ? findFrom(0, wanted, 0, signal) : undefined);
    },
    async lines(from, count) {
      const start = checkpoints[Math.floor((from - 1) / LINES_PER_CHECKPOINT)];
      if (start === undefined) return [];
      const skipped = (from - 1) % LINES_PER_CHECKPOINT;
      let lines: string[] = [];
      for await (const batch of lineBatches(
        { chunks: () => decodedChunks(path, encoding, { start }) },
        LONGEST_SHOWN_LINE + 1,
      )) {
        lines = lines.concat(batch);
        if (lines.length >= skipped + count) break;
      }
      return lines.slice(skipped, skipped + count).map((line) => shorten(line, LONGEST_SHOWN_LINE));
    },
  };
}

/** Works on bytes, as decoding would lose the positions. Every line end that `decodedChunks` knows counts. */
async function findLineStarts(path: string, encoding: string): Promise<{ checkpoints: number[]; totalLines: number }> {
  const newline = iconv.encode('\n', encoding, { addBOM: false });
  const width = newline.length;
  const lowByte = newline.indexOf(0x0a);
  const checkpoints = [0];
  let lineEnds = 0;
  let position = 0;
  let lineStart = 0;
  let pendingReturns = 0;

  function endLine(nextStart: number): void {
    lineStart = nextStart;
    if (++lineEnds % LINES_PER_CHECKPOINT === 0) checkpoints.push(nextStart);
  }
  function endLoneReturns(before: number): void {
    for (; pendingReturns > 0; pendingReturns--) endLine(before - (pendingReturns - 1) * width);
  }

  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>) {
    for (let at = 0; at + width <= chunk.length; at += width) {
      const byte = chunk[at + lowByte];
      const isLineEnd =
        (byte === 0x0a || byte === 0x0d) &&
        (width === 1 || chunk.subarray(at, at + width).filter(Boolean).length === 1);
      if (!isLineEnd) {
        if (pendingReturns) endLoneReturns(position + at);
      } else if (byte === 0x0d) pendingReturns++;
      else {
        pendingReturns = Math.max(0, pendingReturns - 2);
        endLoneReturns(position + at - 2 * width);
        endLine(position + at + width);
      }
    }
    position += chunk.length;
  }
  endLoneReturns(position);
  return { checkpoints, totalLines: lineEnds + Number(lineStart < position) };
}
