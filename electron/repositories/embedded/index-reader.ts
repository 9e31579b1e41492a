import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { AttributeDictionary } from './columns.ts';
import { deletedKeys, listSegments, Segment, type SegmentRow } from './segment-store.ts';
import { Snapshot } from './snapshot.ts';

/** Follows the database, whoever writes to it, and reads only the segments that are new. */
export class IndexReader {
  private dictionary = new AttributeDictionary();
  private segments = new Map<number, Segment>();
  private current?: { state: string; snapshot: Snapshot };

  constructor(
    private readonly db: Database,
    private readonly catalogueNow: () => Catalogue,
  ) {}

  /** Postings are read on demand, so the snapshot is valid only inside `use`. */
  withSnapshot<Result>(use: (snapshot: Snapshot) => Result): Result {
    return this.db.read(() => {
      const [rows, catalogue] = [listSegments(this.db), this.catalogueNow()];
      if (this.current?.snapshot.catalogue !== catalogue) {
        this.dictionary = new AttributeDictionary();
        this.segments.clear();
        this.current = undefined;
      }
      const state = rows.map(({ id, deletions }) => `${id}-${deletions}`).join();
      if (this.current?.state !== state) this.current = { state, snapshot: this.load(rows, catalogue) };
      return use(this.current.snapshot);
    });
  }

  private load(rows: SegmentRow[], catalogue: Catalogue): Snapshot {
    const parts = rows.map((row) => ({
      row,
      segment: this.segments.get(row.id) ?? this.open(row, catalogue),
      deleted: deletedKeys(this.db, row.id),
    }));
    this.segments = new Map(parts.map(({ segment }) => [segment.id, segment]));
    return new Snapshot(parts, this.dictionary, catalogue);
  }

  /**
   * Segments hold values as their source wrote them, and are translated here, so editing the catalogue needs no new
   * index. With codes from one dictionary, the values of all segments can be counted in one array.
   */
  private open({ id, source }: SegmentRow, catalogue: Catalogue): Segment {
    const segment = new Segment(this.db, id);
    const translations = segment
      .dictionary()
      .map((value) => catalogue.expand([value], source).map((common) => this.dictionary.add(common)));
    const { codes, codeEnds } = segment.columns;
    const translated = new Uint32Array(
      codes.length * translations.reduce((most, { length }) => Math.max(most, length), 1),
    );
    const lastHolder = new Int32Array(this.dictionary.values.length).fill(-1);
    let count = 0;
    for (let document = 0, at = 0; document < codeEnds.length; document++) {
      for (; at < codeEnds[document]!; at++) {
        for (const code of translations[codes[at]!]!) {
          if (lastHolder[code] !== document) translated[count++] = code;
          lastHolder[code] = document;
        }
      }
      codeEnds[document] = count;
    }
    segment.columns.codes = translated.slice(0, count);
    return segment;
  }
}
