import { LRUCache } from 'lru-cache';
import type { AttributeValue } from '#shared/attributes.ts';
import { entryOf, sumOf } from '#shared/collections.ts';
import type { Database } from '../../store/database.ts';
import { fieldNorms, impactOf } from './bm25f.ts';
import { AttributeDictionary, allocateColumns, type Columns, VALUE_COLUMNS } from './columns.ts';
import { forEachPosting } from './postings.ts';
import { deletedKeys, listSegments, Segment, type SegmentRow } from './segment-store.ts';

const CACHED_POSTINGS = 24_000_000;

/** The live documents that hold a term, in order, and how strongly each does. */
export interface Postings {
  documents: Uint32Array;
  impacts: Float32Array;
}

export interface Range {
  start: number;
  end: number;
}

/** The whole index at one commit. Documents are numbered straight through the segments. */
export class Snapshot {
  readonly columns: Columns;
  readonly size: number;
  readonly liveCount: number;
  readonly sources = new Map<string, Range>();
  private readonly placed: { segment: Segment; base: number }[] = [];
  private readonly norms: { title: Float32Array; body: Float32Array };
  private readonly holdersByCode = new LRUCache<number, Uint32Array>({
    maxSize: CACHED_POSTINGS,
    sizeCalculation: ({ length }) => length + 16,
  });
  private readonly postingsByTerm = new LRUCache<string, Postings>({
    maxSize: CACHED_POSTINGS,
    sizeCalculation: ({ documents }) => documents.length + 32,
  });

  constructor(
    parts: { row: SegmentRow; segment: Segment; deleted: Set<number> }[],
    readonly dictionary: AttributeDictionary,
  ) {
    this.size = sumOf(parts, ({ row }) => row.size);
    this.liveCount = this.size - sumOf(parts, ({ deleted }) => deleted.size);
    const columns = allocateColumns(
      this.size,
      sumOf(parts, ({ segment }) => segment.columns.codes.length),
    );
    let [base, codeBase] = [0, 0];
    for (const { row, segment, deleted } of parts) {
      const from = segment.columns;
      for (const name of VALUE_COLUMNS) columns[name].set(from[name], base);
      columns.codes.set(from.codes, codeBase);
      for (let document = 0; document < row.size; document++) {
        columns.codeEnds[base + document] = codeBase + from.codeEnds[document]!;
        if (deleted.size && deleted.has(from.keys[document]!)) columns.audiences[base + document] = 0;
      }
      this.placed.push({ segment, base });
      entryOf(this.sources, row.source, () => ({ start: base, end: base })).end += row.size;
      base += row.size;
      codeBase += from.codes.length;
    }
    this.columns = columns;
    this.norms = fieldNorms(columns);
  }

  postingsOf(term: string): Postings {
    const cached = this.postingsByTerm.get(term);
    if (cached) return cached;
    const found = this.placed.map(({ segment, base }) => ({ base, postings: segment.postingsOf(term) }));
    const most = sumOf(found, ({ postings }) => postings?.count ?? 0);
    const [documents, impacts] = [new Uint32Array(most), new Float32Array(most)];
    const { audiences } = this.columns;
    const { title, body } = this.norms;
    let count = 0;
    for (const { base, postings } of found) {
      if (!postings) continue;
      forEachPosting(postings, (local, frequency) => {
        const document = base + local;
        if (!audiences[document]) return;
        documents[count] = document;
        impacts[count++] = impactOf(frequency, title[document]!, body[document]!);
      });
    }
    const postings = { documents: documents.subarray(0, count), impacts: impacts.subarray(0, count) };
    this.postingsByTerm.set(term, postings);
    return postings;
  }

  /** The live documents that have an attribute value, in order. */
  holdersOf(attribute: AttributeValue): Uint32Array {
    const code = this.dictionary.codeOf(attribute);
    if (code === undefined) return new Uint32Array();
    const cached = this.holdersByCode.get(code);
    if (cached) return cached;
    const { codes, codeEnds, audiences } = this.columns;
    const found: number[] = [];
    let document = 0;
    for (let at = codes.indexOf(code); at >= 0; at = codes.indexOf(code, at + 1)) {
      while (codeEnds[document]! <= at) document++;
      if (audiences[document]) found.push(document);
    }
    const holders = Uint32Array.from(found);
    this.holdersByCode.set(code, holders);
    return holders;
  }
}

/** Follows the database, whoever writes to it, and reads only the segments that are new. */
export class IndexReader {
  private readonly dictionary = new AttributeDictionary();
  private segments = new Map<number, Segment>();
  private current?: { state: string; snapshot: Snapshot };

  constructor(private readonly db: Database) {}

  /** Postings are read on demand, so the snapshot is valid only inside `use`. */
  withSnapshot<Result>(use: (snapshot: Snapshot) => Result): Result {
    return this.db.read(() => {
      const rows = listSegments(this.db);
      const state = rows.map(({ id, deletions }) => `${id}-${deletions}`).join();
      if (this.current?.state !== state) this.current = { state, snapshot: this.load(rows) };
      return use(this.current.snapshot);
    });
  }

  private load(rows: SegmentRow[]): Snapshot {
    const parts = rows.map((row) => ({
      row,
      segment: this.segments.get(row.id) ?? this.open(row.id),
      deleted: deletedKeys(this.db, row.id),
    }));
    this.segments = new Map(parts.map(({ segment }) => [segment.id, segment]));
    return new Snapshot(parts, this.dictionary);
  }

  /** With codes from one dictionary, the values of all segments can be counted in one array. */
  private open(id: number): Segment {
    const segment = new Segment(this.db, id);
    const shared = segment.dictionary().map((value) => this.dictionary.add(value));
    const { codes } = segment.columns;
    for (let at = 0; at < codes.length; at++) codes[at] = shared[codes[at]!]!;
    return segment;
  }
}
