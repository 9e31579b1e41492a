import { reportError, StudioError } from '#shared/errors.ts';
import type { AttachmentReport } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { DocumentFormat } from '../intake/documents/format.ts';
import { detectDocument } from '../intake/documents/formats.ts';
import { describeFileError, type InputFile } from '../intake/files.ts';
import { openTextFile } from '../intake/text-file.ts';
import { ContextCollector } from './collector.ts';
import { extractAttributes } from './extraction/text-attributes.ts';
import type { ContextProvider } from './provider.ts';
import { providerNamed } from './providers/index.ts';
import { readDocument } from './read-document.ts';
import type { Reading, ReadingOptions } from './reading.ts';

export function unreadAttachment(name: string, status: 'failed' | 'unrecognized', message: string): Reading {
  return { report: { name, provider: null, status, records: 0, message }, context: new ContextCollector().collected() };
}

function requireAttachmentSize({ bytes }: InputFile): void {
  if (bytes <= LIMITS.attachmentBytes) return;
  throw new StudioError(
    'limit',
    `The file has ${formatBytes(bytes)}; the limit is ${formatBytes(LIMITS.attachmentBytes)}.`,
  );
}

function reportFailure(name: string, provider: string | undefined, error: unknown): Reading {
  if (['cancelled', 'bad-request'].includes(reportError(error).code)) throw error;
  const { report, context } = unreadAttachment(name, 'failed', describeFileError(error));
  return { report: { ...report, provider: provider ?? null }, context };
}

function leavePictureUnread(name: string): Reading {
  const message = `Its text is not read, as only ${LIMITS.picturesRead} pictures are at once. Attach it again by itself.`;
  const { report, context } = unreadAttachment(name, 'failed', message);
  return { report: { ...report, provider: 'picture', status: 'partial' }, context };
}

/** Whatever is wrong with the file goes in its report, so that one bad attachment never costs the others. */
export async function readAttachment(file: InputFile, options: ReadingOptions): Promise<Reading> {
  const { allowance } = options;
  let format: DocumentFormat | undefined;
  try {
    requireAttachmentSize(file);
    format = await detectDocument(file);
    if (!format) return await readText(file, options);
    if (format.name === 'picture' && allowance && allowance.pictures-- <= 0) return leavePictureUnread(file.name);
    return await readDocument(file, format, options, readText);
  } catch (error) {
    options.signal?.throwIfAborted();
    return reportFailure(file.name, format?.name, error);
  }
}

async function readText(file: InputFile, options: ReadingOptions): Promise<Reading> {
  const { name } = file;
  let provider: ContextProvider | undefined = options.provider
    ? providerNamed(options.provider, options.providers)
    : undefined;
  let encoding: string | undefined;
  try {
    const text = await openTextFile(file, options);
    if (!text)
      return unreadAttachment(
        name,
        'unrecognized',
        'This is neither text nor a picture, a document or an archive that can be read.',
      );
    encoding = text.encoding.name;
    provider ??= options.providers.find((candidate) => candidate.detects(text));
    const collector = new ContextCollector();
    if (!provider) {
      const message =
        file.bytes === 0 ? 'The file is empty.' : 'No provider knows this format. It can still be viewed and searched.';
      collector.offer(extractAttributes(text.head));
      return {
        report: unreadAttachment(name, 'unrecognized', message).report,
        context: collector.collected(),
        encoding,
      };
    }
    const { records, damage, remark } = await provider.read(text, collector);
    if (damage && records === 0) throw new StudioError('bad-input', damage);
    const message = [damage, remark, text.encoding.assumption].filter(Boolean).join(' ') || undefined;
    const report: AttachmentReport = {
      name,
      provider: provider.name,
      status: damage ? 'partial' : 'parsed',
      records,
      message,
    };
    return { report, context: collector.collected(), encoding };
  } catch (error) {
    return { ...reportFailure(name, provider?.name, error), encoding };
  }
}
