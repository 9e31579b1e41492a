import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { shorten } from '#shared/wording.ts';
import type { InputFile } from '../files.ts';
import { type LineIndex, LONGEST_SHOWN_LINE } from '../line-index.ts';
import { type TextFile, withNewlines } from '../text-file.ts';
import type { DocumentFormat } from './format.ts';
import { detectDocument } from './formats.ts';

const CHUNK_CHARS = 256 * 1024;
const CUT_NOTICE = 'The rest is too long to be shown. Save a copy to open it in another program.';

/** A document's text is not stored. It is got out again, with the lines that its findings refer to. */
async function extractText(file: InputFile, format: DocumentFormat, signal?: AbortSignal): Promise<string> {
  const pieces: string[] = [];
  let chars = 0;
  function write(text: string): void {
    chars += text.length;
    if (chars > LIMITS.viewedChars) throw new StudioError('limit', CUT_NOTICE);
    pieces.push(text);
  }
  try {
    const { appendix } = await format.extract(file, write, { signal });
    if (appendix) pieces.push(`\n\n${appendix}`);
  } catch (error) {
    if (chars <= LIMITS.viewedChars) throw error;
    pieces.push(`\n${CUT_NOTICE}`);
  }
  return withNewlines(pieces.join(''));
}

/**
 * The text of a document, to be redacted like a text file. Undefined for one that cannot be read, and for a picture,
 * where one misread letter in "password" would let the secret after it through.
 */
export async function openDocumentText(file: InputFile, signal?: AbortSignal): Promise<TextFile | undefined> {
  const format = await detectDocument(file);
  if (!format || format.name === 'picture') return undefined;
  const text = await extractText(file, format, signal).catch(() => signal?.throwIfAborted());
  if (!text) return undefined;
  async function* chunks(): AsyncIterable<string> {
    for (let at = 0; text && at < text.length; at += CHUNK_CHARS) yield text.slice(at, at + CHUNK_CHARS);
  }
  const head = text.slice(0, CHUNK_CHARS);
  return { ...file, bytes: text.length, encoding: { name: 'utf-8' }, head, chunks, text: async () => text };
}

export async function indexDocument(file: InputFile, format: DocumentFormat): Promise<LineIndex> {
  const text = (await extractText(file, format)).trimEnd();
  const lines = text ? text.split('\n') : [];
  return {
    totalLines: lines.length,
    lines: async (from, count) =>
      lines.slice(from - 1, from - 1 + count).map((line) => shorten(line, LONGEST_SHOWN_LINE)),
    async find(wanted, after) {
      const lowerCase = wanted.toLowerCase();
      const holds = (line: string) => line.toLowerCase().includes(lowerCase);
      const below = lines.findIndex((line, index) => index >= after && holds(line));
      const found = below < 0 ? lines.findIndex(holds) : below;
      return found < 0 ? undefined : found + 1;
    },
  };
}
