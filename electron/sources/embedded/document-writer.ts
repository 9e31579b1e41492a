import type { SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Database } from '../../store/database.ts';
import { searchableText, withExtracted } from '../searchable-text.ts';
import { remoteKindOf } from '../source-kinds.ts';
import { withAcceptedChanges } from './attribute-changes.ts';
import { allAttributes } from './documents.ts';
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
  const kind = remoteKindOf(db, source);
  if (kind) throw new StudioError('bad-input', `"${source}" is ${kind}. Import under another name.`);
  // A deleted source can be restored only until its name is used again.
  db.run('DELETE FROM sources WHERE name = ? AND deleted IS NOT NULL', source);
  const changed = db.read(() =>
    withAcceptedChanges(db, source, documents)
      .map((document) => ({ document, content: JSON.stringify(document) }))
      .filter(
        ({ document, content }) =>
          !db.get('SELECT 1 FROM documents WHERE source = ? AND id = ? AND content = ?', source, document.id, content),
      ),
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
    const touchSource =
      'INSERT INTO sources (name, type, updated) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET updated = excluded.updated';
    db.run(touchSource, source, first.document.type, new Date().toISOString());
    prepared.forEach(({ id, content, extracted }, index) => {
      counts[deleteDocument(db, source, id) ? 'updated' : 'added']++;
      const insert = 'INSERT INTO documents (source, id, extracted, content) VALUES (?, ?, ?, ?)';
      segment.columns.keys[index] = db.run(insert, source, id, JSON.stringify(extracted), content).rowId;
    });
    writeSegment(db, source, segment);
    return counts;
  });
}

/** For one that the studio writes itself. Each is a segment at first, so they are merged as they come. */
export function putDocument(db: Database, document: SolutionDocument): void {
  putDocuments(db, document.source, [document]);
  while (mergeOnce(db, { source: document.source }));
}

export function deleteDocument(db: Database, source: string, id: string): boolean {
  return db.write(() => {
    const old = db.get<{ key: number }>('DELETE FROM documents WHERE source = ? AND id = ? RETURNING key', source, id);
    if (old) markDeleted(db, source, old.key);
    return old !== undefined;
  });
}
