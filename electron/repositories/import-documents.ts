import { basename, resolve } from 'node:path';
import { entryOf } from '#shared/collections.ts';
import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import type { ImportNote, ImportReport, SolutionDocument } from '#shared/documents.ts';
import { detached } from '../intake/text-file.ts';
import type { Database } from '../store/database.ts';
import { putDocuments } from './embedded/document-writer.ts';
import { mergeOnce } from './embedded/segment-merge.ts';
import { type ReadDocument, readDocuments } from './read-documents.ts';

const BATCH_DOCUMENTS = 5_000;
const BATCH_CHARS = 8_000_000;

type ImportRequest = ParsedInputOf<'documents.import'>;

const sourceNamedAfter = (path: string): string =>
  basename(resolve(path)).replace(/(\.(gz|xz|tar|zip|jsonl?|ndjson|[ct]sv|md|txt))+$/i, '') || 'Imported';

/** The fields stand in one order, as unchanged documents are told by their JSON. */
function completed({ draft, defaultType }: ReadDocument, source: string, request: ImportRequest): SolutionDocument {
  const { id, title, body, created, updated, attributes, format, resolution, comments, url, extra } = draft;
  const type = request.type ?? draft.type ?? defaultType;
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

  function commit(): void {
    for (const [source, { batch }] of sources) {
      const written = putDocuments(db, source, batch.splice(0));
      for (const kind of ['added', 'updated', 'unchanged'] as const) counts[kind] += written[kind];
    }
    heldDocuments = heldChars = 0;
    while (mergeOnce(db));
  }

  const { skipped, warnings } = await readDocuments(request.paths, { ...request, ...options }, (read) => {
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
    batch.push(completed(read, source, request));
    heldChars += read.draft.body.length;
    if (++heldDocuments >= BATCH_DOCUMENTS || heldChars >= BATCH_CHARS) commit();
  });
  commit();
  return { source: [...sources.keys()].join(', '), ...counts, skipped: [...skipped, ...repeats], warnings };
}
