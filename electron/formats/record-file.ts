import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import * as z from 'zod';
import { type CallOptions, describeIssues } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { HAND_OVER_KINDS } from '#shared/hand-over.ts';
import { LIMITS, mostUnpackedBytes } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { InputFile } from '../intake/files.ts';
import { parseJsonObject } from '../intake/json.ts';
import { lineBatches } from '../intake/text-file.ts';
import { writeWhole } from '../intake/write-whole.ts';

const FORMAT = 'support-studio';
const VERSION = 1;
/** A document's own limit, with room for its escapes. */
const LONGEST_RECORD = 4 * LIMITS.documentChars;

const headerSchema = z.object({
  kind: z.enum(HAND_OVER_KINDS),
  /** The same for every file that replaces this one. */
  series: z.string().min(1).max(200),
  name: z.string().max(1_000),
  created: z.iso.datetime(),
});
export type Header = z.infer<typeof headerSchema>;

/** Gzipped JSON Lines: a header, the records, and their count. */
export async function writeRecordFile(
  target: string,
  header: Omit<Header, 'created'>,
  records: AsyncIterable<object> | Iterable<object>,
  { signal }: CallOptions,
): Promise<void> {
  const line = (value: object) => `${JSON.stringify(value)}\n`;
  async function* lines() {
    yield line({ format: FORMAT, version: VERSION, ...header, created: new Date().toISOString() });
    let count = 0;
    for await (const record of records) {
      count++;
      yield line(record);
    }
    yield line({ end: count });
  }
  await writeWhole(target, (path) => pipeline(lines, createGzip(), createWriteStream(path), { signal }));
}

async function* unzipped({ name, path, bytes }: InputFile, { signal, onProgress }: CallOptions): AsyncIterable<string> {
  const most = mostUnpackedBytes(bytes);
  const file = createReadStream(path);
  const gunzip = createGunzip({ chunkSize: 1 << 18 }).setEncoding('utf8');
  // A failure of either stream ends the loop below.
  pipeline(file, gunzip, { signal }).catch(() => {});
  let length = 0;
  for await (const text of gunzip) {
    length += text.length;
    if (length > most) throw new StudioError('limit', `It unpacks to more than ${formatBytes(most)}.`);
    onProgress?.({ label: name, fraction: file.bytesRead / bytes });
    yield text;
  }
}

async function* readLines(file: InputFile, options: CallOptions): AsyncIterable<string> {
  try {
    for await (const lines of lineBatches({ chunks: () => unzipped(file, options) }, LONGEST_RECORD)) yield* lines;
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).startsWith('Z_')) throw error;
    throw new StudioError('bad-input', 'It is damaged or cut off, or was not saved by the studio.');
  }
}

export async function readHeader(file: InputFile): Promise<Header> {
  for await (const line of readLines(file, {})) {
    const fields = parseJsonObject(line);
    if (fields?.format === FORMAT && Number(fields.version) > VERSION)
      throw new StudioError('bad-input', `It was saved by a newer Support Studio (format ${fields.version}).`);
    const header = fields?.format === FORMAT && headerSchema.safeParse(fields).data;
    if (header) return header;
    break;
  }
  throw new StudioError('bad-input', 'It is not a knowledge pack, a ratings file, an incident file or a conversation.');
}

/** Fails at the first record that is wrong, and at the end if any is missing. */
export async function* readRecords<Record>(
  file: InputFile,
  schema: z.ZodType<Record>,
  options: CallOptions,
): AsyncIterable<Record> {
  let number = 0;
  let isComplete = false;
  for await (const line of readLines(file, options)) {
    if (++number === 1) continue;
    const fields = parseJsonObject(line);
    isComplete = fields?.end === number - 2;
    if (fields?.end !== undefined) continue;
    const parsed = schema.safeParse(fields);
    if (!parsed.success)
      throw new StudioError(
        'bad-input',
        `Line ${number}: ${fields ? describeIssues(parsed.error) : 'it is not a JSON object'}.`,
      );
    yield parsed.data;
  }
  if (!isComplete) throw new StudioError('bad-input', 'It is cut off, or some of its records are missing.');
}
