import { appendFileSync, closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { StudioError } from '#shared/errors.ts';
import { LIMITS, mostUnpackedBytes } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { DocumentFormat, Extraction } from '../intake/documents/format.ts';
import type { InputFile } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import type { ReadOptions } from '../intake/text-file.ts';
import type { CollectedContext, Ground } from './collector.ts';
import { textProvider } from './providers/text.ts';
import type { Reading, ReadingOptions } from './reading.ts';

type TextReader = (file: InputFile, options: ReadingOptions) => Promise<Reading>;

/** Letters may be misread, so the same failure in a log is the better witness. */
const FROM_PICTURE: Ground = { weight: -0.1, why: 'Read from a picture' };
const BUFFERED_CHARS = 64 * 1024;

interface SavedText extends Extraction {
  bytes: number;
  lines: number;
}

async function saveText(
  file: InputFile,
  format: DocumentFormat,
  path: string,
  options: ReadOptions,
): Promise<SavedText> {
  const mostBytes = Math.min(LIMITS.attachmentBytes, mostUnpackedBytes(file.bytes));
  const target = openSync(path, 'wx');
  let pending = '';
  let bytes = 0;
  let lines = 0;
  function flush(): void {
    bytes += Buffer.byteLength(pending);
    if (bytes > mostBytes)
      throw new StudioError(
        'limit',
        `Its text has more than ${formatBytes(mostBytes)}, the limit for a file of its size. Attach a part of it.`,
      );
    lines += pending.match(/\S.*/g)?.length ?? 0;
    appendFileSync(target, pending);
    pending = '';
  }
  function write(text: string): void {
    if (
      pending.length > BUFFERED_CHARS &&
      (pending.endsWith('\n') || text.startsWith('\n') || pending.length > LIMITS.logLineChars)
    )
      flush();
    pending += text;
  }
  try {
    const extraction = await format.extract(file, write, options);
    flush();
    return { ...extraction, bytes, lines };
  } finally {
    closeSync(target);
  }
}

function markAsFromPicture(context: CollectedContext): CollectedContext {
  const mark = <Attribute>(attribute: Attribute) => ({ ...attribute, isFromPicture: true });
  return {
    ...context,
    attributes: context.attributes.map(mark),
    nodes: context.nodes.map((node) => ({ ...node, attributes: node.attributes.map(mark) })),
    findings: context.findings.map((finding) => ({
      ...finding,
      attributes: finding.attributes.map(mark),
      grounds: [...(finding.grounds ?? []), FROM_PICTURE],
    })),
  };
}

/** Gets the text out of a picture, a mail or a document, and has it read like any text file. */
export function readDocument(
  file: InputFile,
  format: DocumentFormat,
  { providers, signal, onBytesRead }: ReadingOptions,
  readText: TextReader,
): Promise<Reading> {
  return withScratchFolder(async (folder) => {
    const path = join(folder, 'text');
    const { bytes, lines, damage, remark, mail } = await saveText(file, format, path, {
      signal,
      onBytesRead: (done) => onBytesRead?.(done / 2),
    });
    const text = { name: file.name, path, bytes };
    const options = {
      signal,
      onBytesRead: (done: number) => onBytesRead?.((file.bytes * (1 + done / (bytes || 1))) / 2),
    };
    let { report, context } = await readText(text, { ...options, providers });
    // A document may quote the start of some format and go on in prose.
    if (report.status === 'failed')
      ({ report, context } = await readText(text, { ...options, providers: [textProvider] }));
    const records = mail ? 1 : report.records || lines;
    const said = report.status === 'unrecognized' ? undefined : report.message;
    return {
      report: {
        name: file.name,
        provider: format.name,
        status: damage ? (records ? 'partial' : 'failed') : 'parsed',
        records,
        message: [damage, remark, said].filter(Boolean).join(' ') || undefined,
      },
      context: format.name === 'picture' ? markAsFromPicture(context) : context,
      mail,
    };
  });
}
