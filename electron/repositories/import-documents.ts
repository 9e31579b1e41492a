import { basename, resolve, sep } from 'node:path';
import { entryOf, sumOf } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { ImportNote, ImportReport, SolutionDocument } from '#shared/documents.ts';
import { detached } from '../intake/text-file.ts';
import type { Database } from '../store/database.ts';
import { ColumnMemory } from './column-memory.ts';
import { putDocuments } from './embedded/document-writer.ts';
import { mergeOnce } from './embedded/segment-merge.ts';
import { fingerprintOf, foldersAmong, type ImportRequest, keepInSync, type PageFile } from './folder-sync.ts';
import { type ReadDocument, readDocuments } from './read-documents.ts';

const BATCH_DOCUMENTS = 5_000;
const BATCH_CHARS = 8_000_000;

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
  const counts = { added: 0, updated: 0, unchanged: 0 };
  const repeats: ImportNote[] = [];
  const sources = new Map<string, { ids: Set<string>; batch: SolutionDocument[] }>();
  let [heldDocuments, heldChars] = [0, 0];

  const memory = new ColumnMemory(db, request.columns);
  // Taken first, so that a file which changes during the import is read again by the next sync.
  const folders = await Promise.all(
    (request.sync ? foldersAmong(request.paths) : []).map(async (folder) => ({
      folder,
      fingerprint: await fingerprintOf(folder),
    })),
  );
  const pages: PageFile[] = [];

  function commit({ isLast = false } = {}): void {
    for (const [source, { batch }] of sources) {
      const written = putDocuments(db, source, batch.splice(0));
      for (const kind of ['added', 'updated', 'unchanged'] as const) counts[kind] += written[kind];
    }
    heldDocuments = heldChars = 0;
    while (mergeOnce(db, { isLast }));
  }

  const { skipped, warnings } = await readDocuments(
    request.paths,
    { ...request, ...options, correctionsFor: memory.correctionsFor },
    (read) => {
      const source = request.source ?? read.draft.source ?? fallbackSource;
      const { ids, batch } = entryOf(sources, source, () => ({ ids: new Set<string>(), batch: [] }));
      if (ids.has(read.draft.id)) {
        repeats.push({
          where: read.where,
          reason: `The id ${read.draft.id} came earlier in this import; the first was kept.`,
        });
        return;
      }
      ids.add(detached(read.draft.id));
      if (read.importer.isFilePerDocument) pages.push({ path: read.path, id: read.draft.id });
      batch.push(completed(read, source, request));
      heldChars += read.draft.body.length;
      if (++heldDocuments >= BATCH_DOCUMENTS || heldChars >= BATCH_CHARS) commit();
    },
  );
  commit({ isLast: true });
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
  return { source: [...sources.keys()].join(', '), ...counts, removed, skipped: [...skipped, ...repeats], warnings };
}
