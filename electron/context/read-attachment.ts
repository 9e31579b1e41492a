import { reportError, StudioError } from '#shared/errors.ts';
import type { AttachmentReport } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import { describeFileError, type InputFile } from '../intake/files.ts';
import { openTextFile, type ReadOptions } from '../intake/text-file.ts';
import { type CollectedContext, ContextCollector } from './collector.ts';
import type { ContextProvider } from './provider.ts';
import { PROVIDERS, providerNamed } from './providers/index.ts';

export interface Reading {
  report: AttachmentReport;
  context: CollectedContext;
  /** Absent for a file that is not text. */
  encoding?: string;
}

export interface ReadingOptions extends ReadOptions {
  provider?: string;
}

export function unreadAttachment(name: string, status: 'failed' | 'unrecognized', message: string): Reading {
  return { report: { name, provider: null, status, records: 0, message }, context: new ContextCollector().collected() };
}

export function requireAttachmentSize({ bytes }: InputFile): void {
  if (bytes <= LIMITS.attachmentBytes) return;
  throw new StudioError(
    'limit',
    `The file has ${formatBytes(bytes)}; the limit is ${formatBytes(LIMITS.attachmentBytes)}.`,
  );
}

/** Whatever is wrong with the file goes in its report, so that one bad attachment never costs the others. */
export async function readAttachment(file: InputFile, options: ReadingOptions = {}): Promise<Reading> {
  const { name } = file;
  let provider: ContextProvider | undefined = options.provider ? providerNamed(options.provider) : undefined;
  let encoding: string | undefined;
  try {
    requireAttachmentSize(file);
    const text = await openTextFile(file, options);
    if (!text) return unreadAttachment(name, 'unrecognized', 'This is not a text file.');
    encoding = text.encoding.name;
    provider ??= PROVIDERS.find((candidate) => candidate.detects(text));
    if (!provider) {
      const message =
        file.bytes === 0 ? 'The file is empty.' : 'No provider knows this format. It can still be viewed.';
      return { ...unreadAttachment(name, 'unrecognized', message), encoding };
    }

    const collector = new ContextCollector();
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
