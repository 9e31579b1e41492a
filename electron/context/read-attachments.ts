import { setImmediate } from 'node:timers/promises';
import { sumBy } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { LIMITS } from '#shared/limits.ts';
import { ARCHIVE_FORMATS } from '../intake/archives/formats.ts';
import { type Unpacked, unpack } from '../intake/archives.ts';
import { DOCUMENT_CONTAINERS } from '../intake/documents/formats.ts';
import { freeName, type InputFile, listFiles } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { readAttachment, unreadAttachment } from './read-attachment.ts';
import type { Reading, ReadingOptions } from './reading.ts';

const PROGRESS_STEP = 0.002;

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
    sumBy(files, ({ bytes }) => bytes),
  );
  const allowance = { pictures: LIMITS.picturesRead };
  let doneBytes = 0;
  let shownFraction = -1;

  /** One bar for all that was given. It never goes back, and moves in steps that can be seen. */
  function showProgress(given: InputFile, share: number): void {
    const fraction = Math.min(1, (doneBytes + given.bytes * share) / totalBytes);
    if (fraction < shownFraction + PROGRESS_STEP) return;
    shownFraction = fraction;
    options.onProgress?.({ label: given.name, fraction });
  }

  await withScratchFolder(async (scratch) => {
    for (const found of files) {
      const given = { ...found, name: claim(found.name) };
      showProgress(given, 0);
      // Small files are read without a pause, in which alone a cancellation can arrive.
      await setImmediate();
      for await (const item of unpack(given, {
        scratch,
        signal: options.signal,
        formats: [...ARCHIVE_FORMATS, ...DOCUMENT_CONTAINERS],
      })) {
        options.signal?.throwIfAborted();
        if (item.kind === 'refused') {
          await receive(unreadAttachment(claim(item.name), 'failed', item.reason));
          continue;
        }
        const file = item.file === given ? given : { ...item.file, name: claim(item.file.name) };
        const [from, to] = item.span;
        const onBytesRead = (bytes: number) => showProgress(given, from + ((to - from) * bytes) / (file.bytes || 1));
        onBytesRead(0);
        const reading =
          item.kind === 'archive' && !item.format.isDocument
            ? archiveReading(file.name, item)
            : await readAttachment(file, { ...options, allowance, onBytesRead });
        if (item.kind === 'archive' && reading.mail) {
          reading.report.records += item.members;
          // The ticket is the mail that was given, and not one that it forwards.
          if (item.isInDocument) reading.mail = undefined;
        }
        await receive(withDamage(reading, item.damage), file.bytes > LIMITS.attachmentBytes ? undefined : file);
      }
      doneBytes += given.bytes;
    }
  });
  for (const { name, reason } of passedOver) await receive(unreadAttachment(claim(name), 'failed', reason));
}

function archiveReading(name: string, { format, members, damage }: Extract<Unpacked, { kind: 'archive' }>): Reading {
  const { context } = unreadAttachment(name, 'failed', '');
  const message = members || damage ? undefined : 'The archive is empty.';
  return { context, report: { name, provider: format.name, status: 'parsed', records: members, message } };
}

function withDamage(reading: Reading, damage: string | undefined): Reading {
  const { records, message } = reading.report;
  // A document that cannot be opened says so for its members and again for its text.
  if (!damage || damage === message) return reading;
  const status = records > 0 ? 'partial' : 'failed';
  return { ...reading, report: { ...reading.report, status, message: [damage, message].filter(Boolean).join(' ') } };
}
