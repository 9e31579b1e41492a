import type { SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Database } from '../../store/database.ts';
import { searchableText, withExtracted } from '../searchable-text.ts';
import { describeRemoteKind } from '../source-kinds.ts';
import { deleteSourceIfTrashed, putSource } from '../source-store.ts';
import { withAcceptedChanges } from './attribute-changes.ts';
import { allAttributes, deleteDocumentRow, insertDocumentRow, isStoredAs } from './documents.ts';
import { buildSegment } from './segment-builder.ts';
import { mergeOnce } from './segment-merge.ts';
import { markDeleted, writeSegment } from './segment-store.ts';

export interface WriteCounts {
  added: number;
  updated: number;
  unchanged: number;
}

/**
 * Stores documents of one source, each id at most once, with their segment in the same transaction. The slow part,
 * tokenising, comes before the write lock is taken.
 */
export function putDocuments(db: Database, source: string, documents: SolutionDocument[]): WriteCounts {
  const kind = describeRemoteKind(db, source);
  if (kind) throw new StudioError('bad-input', `"${source}" is ${kind}. Import under another name.`);
  // A deleted source can be restored only until its name is used again.
  deleteSourceIfTrashed(db, source);
  const changed = db.read(() =>
    withAcceptedChanges(db, source, documents)
      .map((document) => ({ document, content: JSON.stringify(document) }))
      .filter(({ document, content }) => !isStoredAs(db, { source, id: document.id }, content)),
  );
  const counts = { added: 0, updated: 0, unchanged: documents.length - changed.length };
  const [first] = changed;
  if (!first) return counts;

  const prepared = changed.map(({ document, content }) => {
    const { title, text } = searchableText(document);
    const { extracted } = withExtracted(document, { title, text });
    return { ...document, title, text, content, extracted, attributes: allAttributes({ document, extracted }) };
  });
  const segment = buildSegment(prepared);

  return db.write(() => {
    putSource(db, source, first.document.type);
    prepared.forEach(({ id, content, extracted }, index) => {
      counts[deleteDocument(db, source, id) ? 'updated' : 'added']++;
      segment.columns.keys[index] = insertDocumentRow(
        db,
        { source, id },
        { content, extracted: JSON.stringify(extracted) },
      );
    });
    writeSegment(db, source, segment);
    return counts;
  });
}

/** Stores a document that the studio writes itself. Each makes a segment of its own, so segments are merged at once. */
export function putDocument(db: Database, document: SolutionDocument): void {
  putDocuments(db, document.source, [document]);
  while (mergeOnce(db, { source: document.source }));
}

export function deleteDocument(db: Database, source: string, id: string): boolean {
  return db.write(() => {
    const key = deleteDocumentRow(db, { source, id });
    if (key !== undefined) markDeleted(db, source, key);
    return key !== undefined;
  });
}
