import { basename, resolve, sep } from 'node:path';
import { sumBy } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { type ImportReport, type SolutionDocument, solutionDocumentSchema } from '#shared/documents.ts';
import type { Authorship } from '../store/workspace.ts';
import { ColumnMemory } from './column-memory.ts';
import type { DocumentAccess } from './document-access.ts';
import { fingerprintOf, foldersAmong, type ImportRequest, keepInSync, type PageFile } from './folder-sync.ts';
import { ImportTarget } from './import-target.ts';
import { type ReadDocument, readDocuments } from './read-documents.ts';

const sourceNamedAfter = (path: string): string =>
  basename(resolve(path)).replace(/(\.(gz|xz|tar|zip|jsonl?|ndjson|[ct]sv|xlsx|xml|md|txt|html|pdf))+$/i, '') ||
  'Imported';

const FIELDS = solutionDocumentSchema.keyof().options;

/** The fields stand in one order, as unchanged documents are told by their JSON. */
function completeDraft({ draft, importer }: ReadDocument, source: string, request: ImportRequest): SolutionDocument {
  const type = request.type ?? draft.type ?? importer.defaultType;
  const document: SolutionDocument = { ...draft, source, type, status: request.status ?? draft.status ?? 'internal' };
  return Object.fromEntries(FIELDS.map((field) => [field, document[field]])) as SolutionDocument;
}

/** Commits in batches. After a failure or a cancel, importing again finishes the work and doubles nothing. */
export async function importDocuments(
  { db, user }: Authorship,
  documents: DocumentAccess,
  request: ImportRequest,
  options: CallOptions,
): Promise<ImportReport> {
  const fallbackSource = request.source ?? sourceNamedAfter(request.paths[0] ?? '');
  const memory = new ColumnMemory(db, request.columns);
  // Taken first, so that a file which changes during the import is read again by the next sync. Uploads do not last.
  const folders = await Promise.all(
    (request.sync && !user ? foldersAmong(request.paths) : []).map(async (folder) => ({
      folder,
      fingerprint: await fingerprintOf(folder),
    })),
  );
  const pages: PageFile[] = [];
  const target = new ImportTarget(db, documents, options.signal);

  async function receive(read: ReadDocument): Promise<void> {
    const source = request.source ?? read.draft.source ?? fallbackSource;
    const isStored = await target.add(completeDraft(read, source, request), read.where);
    if (isStored && read.importer.isFilePerDocument) pages.push({ path: read.path, id: read.draft.id });
  }

  try {
    const reading = { ...request, ...options, correctionsFor: memory.correctionsFor };
    const { skipped, warnings } = await readDocuments(request.paths, reading, receive);
    const { skipped: unstored, ...written } = await target.finish();
    memory.remember();
    const removed = sumBy(folders, ({ folder, fingerprint }) => {
      const own = pages.filter(({ path }) => path.startsWith(folder + sep));
      return keepInSync(db, fallbackSource, folder, fingerprint, own, request);
    });
    return { ...written, removed, skipped: [...skipped, ...unstored], warnings };
  } finally {
    await target.close();
  }
}
