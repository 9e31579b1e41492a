import { LRUCache } from 'lru-cache';
import { getOrCreate, sumBy } from '#shared/collections.ts';
import { CUSTOMER_ATTRIBUTE } from '#shared/roles.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { averageLengths } from '../ranking/bm25f.ts';
import type { Visibility } from '../repository.ts';
import { AttributeDictionary, type Columns, sourceTable, tableKey } from './columns.ts';
import { repairing, requireEqualCounts } from './index-repair.ts';
import { deletedKeys, listSegments, Segment, type SegmentRow } from './segment-store.ts';
import { SegmentView, ViewContext } from './segment-view.ts';
import { Snapshot } from './snapshot.ts';
import { ValueTranslation } from './value-translation.ts';

interface LengthSums {
  documents: number;
  title: number;
  body: number;
}

interface OpenSegment {
  segment: Segment;
  translation: ValueTranslation;
  /** By the key of the audiences that were summed. Each holds until a document is deleted. */
  lengths: Map<string, LengthSums & { deletions: number }>;
}

/** By source, the audiences whose documents set the average lengths. Undefined for all documents. */
type Basis = Map<string, Uint8Array> | undefined;

/** A customer's ranking must not move with what is hidden from them. */
function basisFor(rows: SegmentRow[], visibility: Visibility | undefined): Basis {
  if (visibility?.confinedTo === undefined) return undefined;
  const sources = [...new Set(rows.map(({ source }) => source))];
  return new Map(sources.map((source) => [source, sourceTable(source, visibility.isVisible)]));
}

function sumLengths({ titleLengths, bodyLengths }: Columns, counts: (document: number) => boolean): LengthSums {
  const sums = { documents: 0, title: 0, body: 0 };
  for (let document = 0; document < titleLengths.length; document++) {
    if (!counts(document)) continue;
    sums.documents++;
    sums.title += titleLengths[document]!;
    sums.body += bodyLengths[document]!;
  }
  return sums;
}

/** Sums the lengths of the documents that are not deleted. With a table, it takes only those of its audiences that name no customer. */
function sumLiveLengths(columns: Columns, deleted: Set<number>, dictionary: AttributeDictionary, table?: Uint8Array) {
  const { keys, audiences, codes, codeEnds } = columns;
  const customers = new Set(dictionary.codesByName.get(CUSTOMER_ATTRIBUTE));
  const namesCustomer = (document: number) =>
    codes.subarray(codeEnds[document - 1] ?? 0, codeEnds[document]).some((code) => customers.has(code));
  const isInBasis = (document: number) => !table || (table[audiences[document]!] === 1 && !namesCustomer(document));
  return sumLengths(columns, (document) => !deleted.has(keys[document]!) && isInBasis(document));
}

/** Follows the database, whoever writes to it, and reads only the segments that are new. */
export class IndexReader {
  private context?: ViewContext;
  private segments = new Map<number, OpenSegment>();
  private readonly translations = new Map<string, number[]>();
  private readonly current = new LRUCache<string, { state: string; snapshot: Snapshot }>({ max: 8 });

  constructor(
    private readonly db: Database,
    private readonly catalogueNow: () => Catalogue,
  ) {}

  /** Postings are read on demand, so the snapshot is valid only inside `use`. */
  withSnapshot<Result>(use: (snapshot: Snapshot) => Result, ranked?: Visibility): Result {
    return repairing(this.db, () =>
      this.db.read(() => {
        const rows = listSegments(this.db);
        const catalogue = this.catalogueNow();
        if (this.context?.catalogue !== catalogue) {
          requireEqualCounts(this.db);
          this.context = new ViewContext(new AttributeDictionary(), catalogue);
          this.segments.clear();
          this.translations.clear();
          this.current.clear();
        }
        const state = rows.map(({ id, deletions }) => `${id}-${deletions}`).join();
        const basis = basisFor(rows, ranked);
        const basisKey = basis ? [...basis].map(([source, table]) => source + tableKey(table)).join() : '';
        const known = this.current.get(basisKey);
        const snapshot = known?.state === state ? known.snapshot : this.load(rows, this.context, basis);
        // Snapshots of an earlier state would keep that state's segments in memory.
        if (snapshot !== known?.snapshot)
          for (const [key, other] of [...this.current]) if (other.state !== state) this.current.delete(key);
        this.current.set(basisKey, { state, snapshot });
        return use(snapshot);
      }),
    );
  }

  private load(rows: SegmentRow[], context: ViewContext, basis: Basis): Snapshot {
    const parts = rows.map((row) => ({ row, open: this.segments.get(row.id) ?? this.open(row, context) }));
    this.segments = new Map(parts.map(({ row, open }) => [row.id, open]));
    const size = sumBy(rows, (row) => row.size);
    const lengths = parts.map(({ row, open }) => this.measure(row, open, context.dictionary, basis?.get(row.source)));
    const summed = (field: keyof LengthSums) => sumBy(lengths, (sums) => sums[field]);
    const average = averageLengths(summed('title'), summed('body'), summed('documents'));
    const earlier = [...this.current.values()].flatMap(({ snapshot }) => snapshot.views);
    const views = parts.map(({ row: { id, source, deletions }, open }) => {
      const key = [id, deletions, average.title.toPrecision(3), average.body.toPrecision(3)].join();
      return (
        earlier.find((view) => view.key === key) ??
        new SegmentView(key, source, open.segment, open.translation, deletedKeys(this.db, id), average, context)
      );
    });
    const liveCount = size - sumBy(rows, ({ deletions }) => deletions);
    return new Snapshot(views, liveCount, average, context.dictionary, context.catalogue);
  }

  private measure(
    { id, deletions }: SegmentRow,
    open: OpenSegment,
    dictionary: AttributeDictionary,
    table?: Uint8Array,
  ) {
    const key = table ? tableKey(table) : '';
    const known = open.lengths.get(key);
    if (known?.deletions === deletions) return known;
    const sums = { ...sumLiveLengths(open.segment.columns, deletedKeys(this.db, id), dictionary, table), deletions };
    open.lengths.set(key, sums);
    return sums;
  }

  /**
   * Segments hold values as their source wrote them, and are translated here, so editing the catalogue needs no new
   * index. With codes from one dictionary, the values of all segments can be counted in one array.
   */
  private open(row: SegmentRow, { catalogue, dictionary }: ViewContext): OpenSegment {
    const { source } = row;
    const segment = new Segment(this.db, row);
    const translation = new ValueTranslation(segment.dictionary(), (written) =>
      // Most values, such as stack frames, are unknown to the catalogue.
      catalogue.describe(written.name)
        ? getOrCreate(this.translations, `${source}\n${written.name}\n${written.value}`, () =>
            catalogue.expand([written], source).map((common) => dictionary.add(common)),
          )
        : [dictionary.add(written)],
    );
    translation.applyTo(segment.columns, dictionary.values.length);
    return { segment, translation, lengths: new Map() };
  }
}
