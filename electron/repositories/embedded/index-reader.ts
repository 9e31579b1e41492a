import { entryOf, sumOf } from '#shared/collections.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { averageLengths } from './bm25f.ts';
import { AttributeDictionary } from './columns.ts';
import { deletedKeys, listSegments, Segment, type SegmentRow } from './segment-store.ts';
import { SegmentView, ViewContext } from './segment-view.ts';
import { Snapshot } from './snapshot.ts';
import { ValueTranslation } from './value-translation.ts';

interface OpenSegment {
  segment: Segment;
  translation: ValueTranslation;
  titleSum: number;
  bodySum: number;
}

function total(lengths: Uint16Array): number {
  let sum = 0;
  for (let document = 0; document < lengths.length; document++) sum += lengths[document]!;
  return sum;
}

/** Follows the database, whoever writes to it, and reads only the segments that are new. */
export class IndexReader {
  private context?: ViewContext;
  private segments = new Map<number, OpenSegment>();
  private readonly translations = new Map<string, number[]>();
  private current?: { state: string; snapshot: Snapshot };

  constructor(
    private readonly db: Database,
    private readonly catalogueNow: () => Catalogue,
  ) {}

  /** Postings are read on demand, so the snapshot is valid only inside `use`. */
  withSnapshot<Result>(use: (snapshot: Snapshot) => Result): Result {
    return this.db.read(() => {
      const [rows, catalogue] = [listSegments(this.db), this.catalogueNow()];
      if (this.context?.catalogue !== catalogue) {
        this.context = new ViewContext(new AttributeDictionary(), catalogue);
        this.segments.clear();
        this.translations.clear();
        this.current = undefined;
      }
      const state = rows.map(({ id, deletions }) => `${id}-${deletions}`).join();
      if (this.current?.state !== state) this.current = { state, snapshot: this.load(rows, this.context) };
      return use(this.current.snapshot);
    });
  }

  private load(rows: SegmentRow[], context: ViewContext): Snapshot {
    const parts = rows.map((row) => ({ row, open: this.segments.get(row.id) ?? this.open(row, context) }));
    this.segments = new Map(parts.map(({ row, open }) => [row.id, open]));
    const size = sumOf(rows, (row) => row.size);
    const average = averageLengths(
      sumOf(parts, ({ open }) => open.titleSum),
      sumOf(parts, ({ open }) => open.bodySum),
      size,
    );
    const views = parts.map(({ row: { id, source, deletions }, open }) => {
      const key = [id, deletions, average.title.toPrecision(3), average.body.toPrecision(3)].join();
      return (
        this.current?.snapshot.views.find((view) => view.key === key) ??
        new SegmentView(key, source, open.segment, open.translation, deletedKeys(this.db, id), average, context)
      );
    });
    const liveCount = size - sumOf(rows, ({ deletions }) => deletions);
    return new Snapshot(views, liveCount, average, context.dictionary, context.catalogue);
  }

  /**
   * Segments hold values as their source wrote them, and are translated here, so editing the catalogue needs no new
   * index. With codes from one dictionary, the values of all segments can be counted in one array.
   */
  private open({ id, source }: SegmentRow, { catalogue, dictionary }: ViewContext): OpenSegment {
    const segment = new Segment(this.db, id);
    const translation = new ValueTranslation(segment.dictionary(), (written) =>
      // Most values, such as stack frames, are nothing to the catalogue.
      catalogue.describe(written.name)
        ? entryOf(this.translations, `${source}\n${written.name}\n${written.value}`, () =>
            catalogue.expand([written], source).map((common) => dictionary.add(common)),
          )
        : [dictionary.add(written)],
    );
    translation.applyTo(segment.columns, dictionary.values.length);
    return {
      segment,
      translation,
      titleSum: total(segment.columns.titleLengths),
      bodySum: total(segment.columns.bodyLengths),
    };
  }
}
