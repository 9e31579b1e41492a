import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import type { ImportPreview } from '#shared/documents.ts';
import { reportError } from '#shared/errors.ts';
import type { Database } from '../store/database.ts';
import { ColumnMemory } from './column-memory.ts';
import { readDocuments } from './read-documents.ts';

const PREVIEWED = 5;

/** Reads just far enough to show what an import would do. The columns are given even where it would fail. */
export async function previewImport(
  db: Database,
  request: ParsedInputOf<'documents.preview'>,
  options: CallOptions,
): Promise<ImportPreview> {
  const preview: ImportPreview = { columns: [], documents: [] };
  const enough = new DOMException('Enough has been read.', 'AbortError');
  const onColumns = (columns: ImportPreview['columns']) => preview.columns.length || preview.columns.push(...columns);
  try {
    await readDocuments(
      request.paths,
      { ...request, ...options, correctionsFor: new ColumnMemory(db, request.columns).correctionsFor, onColumns },
      ({ draft, importer }) => {
        preview.format ??= importer.label;
        const { id, title, created, attributes } = draft;
        if (preview.documents.push({ id, title, created, attributes }) === PREVIEWED) throw enough;
      },
    );
  } catch (error) {
    if (error !== enough) preview.problem = reportError(error);
  }
  return preview;
}
