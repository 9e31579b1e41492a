import { sumOf } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { DateOrder, DocumentType, ImportNote } from '#shared/documents.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { unpack } from '../intake/archives.ts';
import { describeFileError, type InputFile, listFiles } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { openTextFile } from '../intake/text-file.ts';
import type { DraftDocument } from './importers/importer.ts';
import { IMPORTERS, UNKNOWN_FORMAT } from './importers/index.ts';

export interface ReadDocument {
  draft: DraftDocument;
  where: string;
  defaultType: DocumentType;
}

export interface ReadingNotes {
  skipped: ImportNote[];
  warnings: ImportNote[];
}

type Options = CallOptions & { dateOrder?: DateOrder; encoding?: string };

/** Hands over each document in the files, folders and archives. Fails only where there was none to read. */
export async function readDocuments(
  paths: string[],
  options: Options,
  receive: (document: ReadDocument) => unknown,
): Promise<ReadingNotes> {
  const { files, passedOver } = await listFiles(paths, LIMITS.filesPerImport);
  const notes: ReadingNotes = {
    skipped: passedOver.map(({ name, reason }) => ({ where: name, reason })),
    warnings: [],
  };
  const totalBytes = Math.max(
    1,
    sumOf(files, ({ bytes }) => bytes),
  );
  let [doneBytes, documents] = [0, 0];

  await withScratchFolder(async (scratch) => {
    for (const given of files) {
      for await (const item of unpack(given, { scratch, signal: options.signal })) {
        if (item.kind === 'refused') notes.skipped.push({ where: item.name, reason: item.reason });
        else if (item.damage) notes.skipped.push({ where: item.file.name, reason: item.damage });
        if (item.kind !== 'file') continue;
        const { file } = item;
        const relativeName =
          file === given ? (given.withinFolder ?? given.name) : file.name.slice(given.name.length + 1);
        const onBytesRead = (bytes: number) =>
          options.onProgress?.({
            label: file.name,
            fraction: (doneBytes + (given.bytes * bytes) / (file.bytes || 1)) / totalBytes,
          });
        for await (const document of documentsIn(file, relativeName, { ...options, onBytesRead }, notes)) {
          documents++;
          await receive(document);
        }
      }
      doneBytes += given.bytes;
    }
  });
  if (documents > 0) return notes;
  const causes = notes.skipped.slice(0, 5).map(({ where, reason }) => `${where}: ${reason}`);
  throw new StudioError('bad-input', causes.join('\n') || `${files[0]?.name ?? paths[0]}: There is no document in it.`);
}

async function* documentsIn(
  file: InputFile,
  relativeName: string,
  options: Options & { onBytesRead(bytes: number): void },
  { skipped, warnings }: ReadingNotes,
): AsyncIterable<ReadDocument> {
  try {
    const text = await openTextFile(file, options);
    const importer = text && IMPORTERS.find((candidate) => candidate.detects(text));
    if (!text || !importer) throw new StudioError('bad-input', file.bytes ? UNKNOWN_FORMAT : 'The file is empty.');
    if (text.encoding.isDoubtful) {
      throw new StudioError(
        'bad-input',
        `The file is not UTF-8, and has too little text to tell its encoding (perhaps ${text.encoding.name}). Choose the encoding (--encoding).`,
      );
    }
    if (text.encoding.assumption) warnings.push({ where: file.name, reason: text.encoding.assumption });
    for await (const item of importer.read(text, { dateOrder: options.dateOrder, relativeName })) {
      const where = item.line ? `${file.name}, line ${item.line}` : file.name;
      if ('document' in item) yield { draft: item.document, where, defaultType: importer.defaultType };
      else if ('skipped' in item) skipped.push({ where, reason: item.skipped });
      else warnings.push({ where, reason: item.warning });
    }
  } catch (error) {
    const { code, message } = reportError(error);
    if (code === 'ambiguous-date-order') throw new StudioError(code, `${file.name}: ${message}`);
    if (code === 'cancelled' || code === 'bad-request') throw error;
    skipped.push({ where: file.name, reason: describeFileError(error) });
  }
}
