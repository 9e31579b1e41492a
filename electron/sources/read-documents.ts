import { sumBy } from '#shared/collections.ts';
import type { MappedColumn } from '#shared/columns.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { DateOrder, ImportNote } from '#shared/documents.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { unpack } from '../intake/archives.ts';
import { describeFileError, type InputFile, listFiles } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { openTextFile, readBytes } from '../intake/text-file.ts';
import type { DraftDocument, ImportContext, Importer } from './importers/importer.ts';
import { BINARY_IMPORTERS, IMPORTERS, UNKNOWN_FORMAT } from './importers/index.ts';

/** Tables are read through once, to check their dates, before their first document comes. */
const CHECKING_SHARE = 0.1;

export interface ReadDocument {
  draft: DraftDocument;
  where: string;
  importer: Pick<Importer, 'label' | 'defaultType' | 'isFilePerDocument'>;
  path: string;
}

export interface ReadingNotes {
  skipped: ImportNote[];
  warnings: ImportNote[];
}

type Options = CallOptions & {
  dateOrder?: DateOrder;
  encoding?: string;
  correctionsFor?: ImportContext['correctionsFor'];
  onColumns?(columns: MappedColumn[]): void;
};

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
    sumBy(files, ({ bytes }) => bytes),
  );
  let doneBytes = 0;
  let documents = 0;

  await withScratchFolder(async (scratch) => {
    for (const given of files) {
      for await (const item of unpack(given, { scratch, signal: options.signal })) {
        if (item.kind === 'refused') notes.skipped.push({ where: item.name, reason: item.reason });
        else if (item.damage) notes.skipped.push({ where: item.file.name, reason: item.damage });
        if (item.kind !== 'file') continue;
        const { file } = item;
        const relativeName =
          file === given ? (given.withinFolder ?? given.name) : file.name.slice(given.name.length + 1);
        const documentsBefore = documents;
        function onBytesRead(bytes: number): void {
          const read = bytes / (file.bytes || 1);
          const done =
            documents === documentsBefore ? CHECKING_SHARE * read : CHECKING_SHARE + (1 - CHECKING_SHARE) * read;
          options.onProgress?.({ label: file.name, fraction: (doneBytes + given.bytes * done) / totalBytes });
        }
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

async function openImport(file: InputFile, context: Options & ImportContext, warnings: ImportNote[]) {
  const binary = { ...file, start: await readBytes(file.path, 0, 4_096) };
  const ofBytes = BINARY_IMPORTERS.find((candidate) => candidate.detects(binary));
  if (ofBytes) return { importer: ofBytes, items: ofBytes.read(binary, context) };

  const text = await openTextFile(file, context);
  const importer = text && IMPORTERS.find((candidate) => candidate.detects(text));
  if (!text || !importer) throw new StudioError('bad-input', file.bytes ? UNKNOWN_FORMAT : 'The file is empty.');
  const { isDoubtful, name, assumption } = text.encoding;
  if (isDoubtful)
    throw new StudioError(
      'bad-input',
      `The file is not UTF-8, and has too little text to tell its encoding (perhaps ${name}). Choose the encoding (--encoding).`,
    );
  if (assumption) warnings.push({ where: file.name, reason: assumption });
  return { importer, items: importer.read(text, context) };
}

async function* documentsIn(
  file: InputFile,
  relativeName: string,
  options: Options & { onBytesRead(bytes: number): void },
  { skipped, warnings }: ReadingNotes,
): AsyncIterable<ReadDocument> {
  try {
    const { importer, items } = await openImport(
      file,
      { ...options, relativeName, correctionsFor: options.correctionsFor ?? (() => ({})) },
      warnings,
    );
    for await (const item of items) {
      const where = item.line ? `${file.name}, line ${item.line}` : file.name;
      if ('document' in item) yield { draft: item.document, where, importer, path: file.path };
      else if ('columns' in item) options.onColumns?.(item.columns);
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
