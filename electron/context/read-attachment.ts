import { reportError, StudioError } from '#shared/errors.ts';
import type { AttachmentReport } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { MailMessage } from '../intake/archive-formats.ts';
import { describeFileError, type InputFile } from '../intake/files.ts';
import { pictureTypeOf } from '../intake/pictures.ts';
import { openTextFile, type ReadOptions } from '../intake/text-file.ts';
import { type CollectedContext, ContextCollector } from './collector.ts';
import { extractAttributes } from './extraction/text-attributes.ts';
import type { ContextProvider } from './provider.ts';
import { providerNamed } from './providers/index.ts';

export interface Reading {
  report: AttachmentReport;
  context: CollectedContext;
  /** Absent for a file that is not text. */
  encoding?: string;
  mail?: MailMessage;
}

export interface ReadingOptions extends ReadOptions {
  provider?: string;
  /** Those to choose from: the workspace's mappings, then the built-in ones. */
  providers: ContextProvider[];
}

export function unreadAttachment(name: string, status: 'failed' | 'unrecognized', message: string): Reading {
  return { report: { name, provider: null, status, records: 0, message }, context: new ContextCollector().collected() };
}

async function binaryAttachment({ name, path }: InputFile): Promise<Reading> {
  const unread = unreadAttachment(name, 'unrecognized', 'This is neither text nor a picture.');
  return (await pictureTypeOf(path))
    ? { ...unread, report: { name, provider: 'picture', status: 'parsed', records: 0 } }
    : unread;
}

function requireAttachmentSize({ bytes }: InputFile): void {
  if (bytes <= LIMITS.attachmentBytes) return;
  throw new StudioError(
    'limit',
    `The file has ${formatBytes(bytes)}; the limit is ${formatBytes(LIMITS.attachmentBytes)}.`,
  );
}

/** Whatever is wrong with the file goes in its report, so that one bad attachment never costs the others. */
export async function readAttachment(file: InputFile, options: ReadingOptions): Promise<Reading> {
  const { name } = file;
  let provider: ContextProvider | undefined = options.provider
    ? providerNamed(options.provider, options.providers)
    : undefined;
  let encoding: string | undefined;
  try {
    requireAttachmentSize(file);
    const text = await openTextFile(file, options);
    if (!text) return await binaryAttachment(file);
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
    if (['cancelled', 'bad-request'].includes(reportError(error).code)) throw error;
    const { report, context } = unreadAttachment(name, 'failed', describeFileError(error));
    return { report: { ...report, provider: provider?.name ?? null }, context, encoding };
  }
}
