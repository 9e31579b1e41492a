import { basename, resolve, sep } from 'node:path';
import { sumOf } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { ImportNote, ImportReport, SolutionDocument } from '#shared/documents.ts';
import type { Database } from '../store/database.ts';
import { ColumnMemory } from './column-memory.ts';
import { BatchWriter } from './embedded/batch-writer.ts';
import { fingerprintOf, foldersAmong, type ImportRequest, keepInSync, type PageFile } from './folder-sync.ts';
import { type ReadDocument, readDocuments } from './read-documents.ts';

const sourceNamedAfter = (path: string): string =>
  basename(resolve(path)).replace(/(\.(gz|xz|tar|zip|jsonl?|ndjson|[ct]sv|xlsx|xml|md|txt|html|pdf))+$/i, '') ||
  'Imported';

/** The fields stand in one order, as unchanged documents are told by their JSON. */
function completed({ draft, importer }: ReadDocument, source: string, request: ImportRequest): SolutionDocument {
  const {
    id,
    title,
    body,
    created,
    updated,
    attributes,
    format,
    resolution,
    comments,
    url,
    duplicateOf,
    origins,
    sourceRating,
    extra,
  } = draft;
  const type = request.type ?? draft.type ?? importer.defaultType;
  const status = request.status ?? draft.status ?? 'internal';
  return {
    id,
    title,
    body,
    created,
    updated,
    attributes,
    source,
    type,
    status,
    format,
    resolution,
    comments,
    url,
    duplicateOf,
    origins,
    sourceRating,
    extra,
  };
}

/** Commits in batches. After a failure or a cancel, importing again finishes the work and doubles nothing. */
export async function importDocuments(
  db: Database,
  request: ImportRequest,
  options: CallOptions,
): Promise<ImportReport> {
  const fallbackSource = request.source ?? sourceNamedAfter(request.paths[0] ?? '');
  const writer = new BatchWriter(db);
  const repeats: ImportNote[] = [];
  const memory = new ColumnMemory(db, request.columns);
  // Taken first, so that a file which changes during the import is read again by the next sync.
  const folders = await Promise.all(
    (request.sync ? foldersAmong(request.paths) : []).map(async (folder) => ({
      folder,
      fingerprint: await fingerprintOf(folder),
    })),
  );
  const pages: PageFile[] = [];

  const { skipped, warnings } = await readDocuments(
    request.paths,
    { ...request, ...options, correctionsFor: memory.correctionsFor },
    (read) => {
      const source = request.source ?? read.draft.source ?? fallbackSource;
      const { id } = read.draft;
      if (!writer.add(completed(read, source, request)))
        repeats.push({ where: read.where, reason: `The id ${id} came earlier in this import; the first was kept.` });
      else if (read.importer.isFilePerDocument) pages.push({ path: read.path, id });
    },
  );
  writer.finish();
  memory.remember();
  const removed = sumOf(folders, ({ folder, fingerprint }) =>
    keepInSync(
      db,
      fallbackSource,
      folder,
      fingerprint,
      pages.filter(({ path }) => path.startsWith(folder + sep)),
      request,
    ),
  );
  return {
    source: [...writer.ids.keys()].join(', '),
    ...writer.counts,
    removed,
    skipped: [...skipped, ...repeats],
    warnings,
  };
}
