import { sumBy } from '#shared/collections.ts';
import type { Database } from '../../store/database.ts';
import { leaveNotice } from '../../store/settings.ts';
import { searchableText } from '../searchable-text.ts';
import { sourceNames } from '../source-store.ts';
import { allAttributes, countDocumentsIn, listDocumentKeys, readDocumentsByKeys } from './documents.ts';
import { buildSegment } from './segment-builder.ts';
import {
  countDeletionMarks,
  DamagedIndex,
  deletedKeys,
  deleteSourceSegments,
  listSegments,
  Segment,
  type SegmentContent,
  writeSegment,
} from './segment-store.ts';

const DOCUMENTS_PER_SEGMENT = 5_000;

const segmentsOf = (db: Database, source: string) => listSegments(db).filter((row) => row.source === source);

/** Quick enough for every start. Checksums find the rest, as parts are read. */
export function requireEqualCounts(db: Database): void {
  for (const source of sourceNames(db)) {
    const documents = countDocumentsIn(db, source);
    const marks = countDeletionMarks(db, source);
    const rows = segmentsOf(db, source);
    const deletions = sumBy(rows, (row) => row.deletions);
    if (marks !== deletions || documents !== sumBy(rows, ({ size }) => size) - deletions)
      throw new DamagedIndex(source);
  }
}

/** Reads the whole index, and compares it with the documents key by key. */
export function requireAgreement(db: Database): void {
  requireEqualCounts(db);
  for (const source of sourceNames(db)) {
    const indexed = segmentsOf(db, source).flatMap((row) => {
      const segment = new Segment(db, row);
      const deleted = deletedKeys(db, row.id);
      segment.verify();
      return [...segment.columns.keys].filter((key) => !deleted.has(key));
    });
    if (indexed.join() !== listDocumentKeys(db, source).join()) throw new DamagedIndex(source);
  }
}

function segmentsFromDocuments(db: Database, source: string): SegmentContent[] {
  const keys = listDocumentKeys(db, source);
  return Array.from({ length: Math.ceil(keys.length / DOCUMENTS_PER_SEGMENT) }, (_, index) => {
    const own = keys.slice(index * DOCUMENTS_PER_SEGMENT, (index + 1) * DOCUMENTS_PER_SEGMENT);
    const entries = readDocumentsByKeys(db, own).map((stored) => ({
      ...stored.document,
      ...searchableText(stored.document),
      attributes: allAttributes(stored),
    }));
    const segment = buildSegment(entries);
    segment.columns.keys.set(own);
    return segment;
  });
}

/** The slow part comes before the write lock, and is done again under it only if the source has changed meanwhile. */
function rebuild(db: Database, source: string): void {
  const state = () => JSON.stringify(segmentsOf(db, source));
  const [before, built] = db.read(() => [state(), segmentsFromDocuments(db, source)] as const);
  db.write(() => {
    const segments = state() === before ? built : segmentsFromDocuments(db, source);
    deleteSourceSegments(db, source);
    for (const segment of segments) writeSegment(db, source, segment);
    leaveNotice(
      db,
      `The search index of ${source} was damaged, and has been rebuilt from its documents. Nothing was lost.`,
    );
  });
}

/** Runs `work` again after rebuilding each source whose index it finds damaged. */
export function repairing<Result>(db: Database, work: () => Result): Result {
  for (const rebuilt = new Set<string>(); ; ) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DamagedIndex) || rebuilt.has(error.source)) throw error;
      rebuild(db, error.source);
      rebuilt.add(error.source);
    }
  }
}
