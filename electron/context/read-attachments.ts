import { sumOf } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { LIMITS } from '#shared/limits.ts';
import { ARCHIVE_FORMATS } from '../intake/archive-formats.ts';
import { type Unpacked, unpack } from '../intake/archives.ts';
import { freeName, type InputFile, listFiles } from '../intake/files.ts';
import { mailFormat } from '../intake/mail.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { type Reading, type ReadingOptions, readAttachment, unreadAttachment } from './read-attachment.ts';

/** `file` is absent where there are no bytes to keep, and may be deleted once this resolves. */
type Receiver = (reading: Reading, file?: InputFile) => unknown;

/** Reads files, folders and archives as the attachments of one incident, each under a name not yet `taken`. */
export async function readAttachments(
  paths: string[],
  options: ReadingOptions & CallOptions & { taken?: string[] },
  receive: Receiver,
): Promise<void> {
  const { files, passedOver } = await listFiles(paths, LIMITS.filesPerIncident);
  const taken = new Set(options.taken);
  const claim = (wanted: string) => {
    const name = freeName(wanted, taken);
    taken.add(name);
    return name;
  };
  const totalBytes = Math.max(
    1,
    sumOf(files, ({ bytes }) => bytes),
  );
  let doneBytes = 0;

  await withScratchFolder(async (scratch) => {
    for (const found of files) {
      const given = { ...found, name: claim(found.name) };
      for await (const item of unpack(given, {
        scratch,
        signal: options.signal,
        formats: [...ARCHIVE_FORMATS, mailFormat],
      })) {
        options.signal?.throwIfAborted();
        if (item.kind === 'refused') {
          await receive(unreadAttachment(claim(item.name), 'failed', item.reason));
          continue;
        }
        const file = item.file === given ? given : { ...item.file, name: claim(item.file.name) };
        const onBytesRead = (bytes: number) =>
          options.onProgress?.({
            label: file.name,
            fraction: (doneBytes + (given.bytes * bytes) / (file.bytes || 1)) / totalBytes,
          });
        onBytesRead(0);
        const reading =
          item.kind === 'archive'
            ? archiveReading(file.name, item)
            : await readAttachment(file, { ...options, onBytesRead });
        await receive(withDamage(reading, item.damage), file.bytes > LIMITS.attachmentBytes ? undefined : file);
      }
      doneBytes += given.bytes;
    }
  });
  for (const { name, reason } of passedOver) await receive(unreadAttachment(claim(name), 'failed', reason));
}

function archiveReading(
  name: string,
  { format, members, damage, mail }: Extract<Unpacked, { kind: 'archive' }>,
): Reading {
  const { context } = unreadAttachment(name, 'failed', '');
  if (mail)
    return {
      context,
      mail,
      encoding: 'utf-8',
      report: { name, provider: format, status: 'parsed', records: members + 1 },
    };
  const message = members || damage ? undefined : 'The archive is empty.';
  return { context, report: { name, provider: format, status: 'parsed', records: members, message } };
}

function withDamage(reading: Reading, damage: string | undefined): Reading {
  if (!damage) return reading;
  const { records, message } = reading.report;
  const status = records > 0 ? 'partial' : 'failed';
  return { ...reading, report: { ...reading.report, status, message: [damage, message].filter(Boolean).join(' ') } };
}
