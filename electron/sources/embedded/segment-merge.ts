import { groupBy, sumBy } from '#shared/collections.ts';
import type { Database } from '../../store/database.ts';
import { AttributeDictionary, allocateColumns, VALUE_COLUMNS } from './columns.ts';
import { repairing } from './index-repair.ts';
import { BlockWriter, forEachPosting } from './postings.ts';
import {
  deletedKeys,
  deleteSegment,
  hasSegment,
  listSegments,
  markDeleted,
  Segment,
  type SegmentContent,
  type SegmentRow,
  writeSegment,
} from './segment-store.ts';

/** Bounds the memory that a merge needs and the time for which it holds the write lock. */
const LARGEST_SEGMENT = 400_000;
const SEGMENTS_PER_MERGE = 8;
const DROPPED = -1;

const liveSize = ({ size, deletions }: SegmentRow) => size - deletions;

/** Neighbours of which none outweighs the rest, so that a document is copied only a few times in its life. */
function chooseMerge(rows: SegmentRow[], fewest: number): SegmentRow[] | undefined {
  const mostlyDeleted = rows.find(({ size, deletions }) => deletions * 2 > size);
  if (mostlyDeleted) return [mostlyDeleted];
  for (const ofSource of groupBy(rows, ({ source }) => source).values()) {
    for (let start = 0; start < ofSource.length; start++) {
      for (let end = ofSource.length; end - start >= fewest; end--) {
        const run = ofSource.slice(start, end);
        const total = sumBy(run, liveSize);
        // While more documents are coming, small segments wait for others of their size.
        const mostShare = fewest > 2 ? 0.25 : 0.6;
        if (total <= LARGEST_SEGMENT && Math.max(...run.map(liveSize)) <= mostShare * total) return run;
      }
    }
  }
  return undefined;
}

/**
 * Does one merge, if one is due. Searches and other writers go on meanwhile. When no more documents are coming, even
 * two segments are worth merging, as a search looks each term up in each of them.
 */
export const mergeOnce = (
  db: Database,
  { isLast, source: only }: { isLast?: boolean; source?: string } = {},
): boolean =>
  mergeChosen(db, (rows) =>
    chooseMerge(
      rows.filter(({ source }) => source === (only ?? source)),
      isLast ? 2 : SEGMENTS_PER_MERGE,
    ),
  );

/** A deleted document is only marked, and its words stay in its segment until that is written anew. */
export function dropDeleted(db: Database): void {
  const firstWithDeletions = (rows: SegmentRow[]) => rows.filter(({ deletions }) => deletions > 0).slice(0, 1);
  while (mergeChosen(db, firstWithDeletions));
}

function mergeChosen(db: Database, choose: (rows: SegmentRow[]) => SegmentRow[] | undefined): boolean {
  const merge = repairing(db, () =>
    db.read(() => {
      const rows = choose(listSegments(db)) ?? [];
      const inputs = rows.map((row) => ({ segment: new Segment(db, row), deleted: deletedKeys(db, row.id) }));
      return rows[0] && { source: rows[0].source, inputs, content: mergedContent(inputs) };
    }),
  );
  if (!merge) return false;

  const { source, inputs, content } = merge;
  db.write(() => {
    const isTaken = inputs.some(({ segment }) => !hasSegment(db, segment.id));
    if (isTaken) return;
    const deletedSince = inputs.flatMap(({ segment, deleted }) =>
      [...deletedKeys(db, segment.id)].filter((key) => !deleted.has(key)),
    );
    for (const { segment } of inputs) deleteSegment(db, segment.id);
    writeSegment(db, source, content);
    for (const key of deletedSince) markDeleted(db, source, key);
  });
  return true;
}

interface MergeInput {
  segment: Segment;
  deleted: Set<number>;
}

function mergedContent(inputs: MergeInput[]): SegmentContent {
  const size = sumBy(inputs, ({ segment, deleted }) => segment.columns.keys.length - deleted.size);
  const columns = allocateColumns(
    size,
    sumBy(inputs, ({ segment }) => segment.columns.codes.length),
  );
  const dictionary = new AttributeDictionary();
  let next = 0;
  let codeCount = 0;

  const cursors = inputs.map(({ segment, deleted }) => {
    const from = segment.columns;
    const values = segment.dictionary();
    const recoded: number[] = [];
    const places = Int32Array.from(from.keys, (key, document) => {
      if (deleted.has(key)) return DROPPED;
      for (const name of VALUE_COLUMNS) columns[name][next] = from[name][document]!;
      for (const code of from.codes.subarray(from.codeEnds[document - 1] ?? 0, from.codeEnds[document])) {
        recoded[code] ??= dictionary.add(values[code]!);
        columns.codes[codeCount++] = recoded[code];
      }
      columns.codeEnds[next] = codeCount;
      return next++;
    });
    const terms = segment.terms();
    return { places, terms, current: terms.next().value };
  });

  const writer = new BlockWriter();
  for (;;) {
    let term: string | undefined;
    for (const { current } of cursors) if (current && (term === undefined || current[0] < term)) term = current[0];
    if (term === undefined) break;
    for (const cursor of cursors) {
      if (cursor.current?.[0] !== term) continue;
      forEachPosting(cursor.current[1], (document, frequency) => {
        const place = cursor.places[document]!;
        if (place !== DROPPED) writer.addPosting(place, frequency);
      });
      cursor.current = cursor.terms.next().value;
    }
    writer.endTerm(term);
  }
  return {
    columns: { ...columns, codes: columns.codes.slice(0, codeCount) },
    dictionary: dictionary.values,
    ...writer.finish(),
  };
}
