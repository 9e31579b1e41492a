import { LRUCache } from 'lru-cache';
import type { AttributeValue } from '#shared/attributes.ts';
import { getOrCreate, sumBy } from '#shared/collections.ts';
import { dateInterval, parseRange } from '#shared/value-ranges.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { GERMAN_MARK } from '../../vocabulary/german.ts';
import { valueTermOf } from '../../vocabulary/terms.ts';
import { DATE_FIELDS, makeRangeTest } from '../criteria.ts';
import { type AverageLengths, impactOf } from '../ranking/bm25f.ts';
import { type Bitset, emptyBitset, setBit } from './bitset.ts';
import type { AttributeDictionary, Columns } from './columns.ts';
import { forEachPosting } from './postings.ts';
import { NO_POSTINGS, type Postings } from './postings-algebra.ts';
import type { Segment } from './segment-store.ts';
import type { ValueTranslation } from './value-translation.ts';
import { VarintReader } from './varint.ts';

const ENTRY_BYTES = 300;
/** Filling an array is about this many times faster, for each entry, than writing to it here and there. */
const FILL_IS_FASTER = 16;

/** What all the views of one index share. The caches hold decoded parts of the index, never results. */
export class ViewContext {
  readonly postings = new LRUCache<string, Postings>({
    maxSize: 256 << 20,
    sizeCalculation: ({ documents }) => 8 * documents.length + ENTRY_BYTES,
  });
  readonly holders = new LRUCache<string, Bitset>({
    maxSize: 64 << 20,
    sizeCalculation: ({ byteLength }) => byteLength + ENTRY_BYTES,
  });
  readonly holderCounts = new LRUCache<string, number>({ max: 100_000 });

  constructor(
    readonly dictionary: AttributeDictionary,
    readonly catalogue: Catalogue,
  ) {}
}

/** A segment as searches see it. It lasts, with all that is cached for it, until one of its documents is deleted. */
export class SegmentView {
  readonly columns: Columns;
  readonly size: number;
  readonly hasGerman: boolean;
  private readonly visibleByAudiences = new Map<string, Bitset>();
  private readonly scoreRooms = new Map<string, { scores: Float32Array; written: Uint32Array[] }>();
  private memberRoom?: Uint32Array<ArrayBuffer>;

  constructor(
    readonly key: string,
    readonly source: string,
    private readonly segment: Segment,
    private readonly translation: ValueTranslation,
    private readonly deleted: Set<number>,
    private readonly average: AverageLengths,
    private readonly context: ViewContext,
  ) {
    const { keys, audiences } = segment.columns;
    this.size = keys.length;
    this.hasGerman = segment.postingsOf(GERMAN_MARK) !== undefined;
    this.columns = deleted.size
      ? { ...segment.columns, audiences: audiences.map((audience, at) => (deleted.has(keys[at]!) ? 0 : audience)) }
      : segment.columns;
  }

  /**
   * Zeroed, and valid until the next search: fresh memory of this size costs more than the search itself. Only the
   * given documents may be written to, as only they are wiped the next time.
   */
  roomForScores(purpose: string, written: Uint32Array[]): Float32Array {
    const room = getOrCreate(this.scoreRooms, purpose, () => ({ scores: new Float32Array(this.size), written: [] }));
    const { scores } = room;
    if (sumBy(room.written, ({ length }) => length) > this.size / FILL_IS_FASTER) scores.fill(0);
    else for (const documents of room.written) for (let at = 0; at < documents.length; at++) scores[documents[at]!] = 0;
    room.written = written;
    return scores;
  }

  roomForMembers(): Uint32Array<ArrayBuffer> {
    this.memberRoom ??= new Uint32Array(this.size);
    return this.memberRoom;
  }

  postingsOf(term: string): Postings {
    const key = `${this.key} ${term}`;
    let postings = this.context.postings.get(key);
    if (!postings) {
      postings = this.decode(term);
      this.context.postings.set(key, postings);
    }
    return postings;
  }

  /** Most terms of a long text are only counted, which needs no decoding. */
  holderCount(term: string): number {
    if (this.deleted.size) return this.postingsOf(term).documents.length;
    const key = `${this.key} ${term}`;
    const count = this.context.holderCounts.get(key) ?? this.segment.postingsOf(term)?.count ?? 0;
    this.context.holderCounts.set(key, count);
    return count;
  }

  /** The live documents that have an attribute value, or one within a range. Shared: do not change it. */
  holdersOf(criterion: AttributeValue): Bitset {
    const { catalogue, dictionary, holders } = this.context;
    const isWithin = makeRangeTest(catalogue, criterion);
    const code = dictionary.codeOf(criterion) ?? -1;
    const key = `${this.key} ${isWithin ? `${criterion.name}=${criterion.value}` : code}`;
    let found = holders.get(key);
    if (!found) {
      found = isWithin ? this.findWithin(criterion, isWithin) : this.findHolders(code);
      holders.set(key, found);
    }
    return found;
  }

  holdersOfAny(isWanted: (value: AttributeValue) => boolean): Bitset {
    const found = emptyBitset(this.size);
    const { codes, codeEnds, audiences } = this.columns;
    const wanted = Uint8Array.from(this.context.dictionary.values, (value) => Number(isWanted(value)));
    for (let document = 0, at = 0; document < this.size; document++) {
      for (; at < codeEnds[document]!; at++) if (wanted[codes[at]!] && audiences[document]) setBit(found, document);
    }
    return found;
  }

  /** The documents whose audience the table accepts. Shared: do not change it. */
  visibleTo(table: Uint8Array, tableKey: string): Bitset {
    return getOrCreate(this.visibleByAudiences, tableKey, () => {
      const visible = emptyBitset(this.size);
      const { audiences } = this.columns;
      for (let document = 0; document < audiences.length; document++)
        if (table[audiences[document]!]) setBit(visible, document);
      return visible;
    });
  }

  datedWithin(field: 'created' | 'updated', start: number, end: number): Bitset {
    const found = emptyBitset(this.size);
    const { audiences, [field]: dates } = this.columns;
    for (let document = 0; document < dates.length; document++)
      if (dates[document]! >= start && dates[document]! < end && audiences[document]) setBit(found, document);
    return found;
  }

  private decode(term: string): Postings {
    const encoded = this.segment.postingsOf(term);
    if (!encoded) return NO_POSTINGS;
    const documents = new Uint32Array(encoded.count);
    const impacts = new Float32Array(encoded.count);
    const { audiences, titleLengths, bodyLengths } = this.columns;
    const reader = new VarintReader(encoded.bytes);
    let count = 0;
    for (let index = 0, document = 0; index < documents.length; index++) {
      document += reader.read();
      const frequency = reader.read();
      if (!audiences[document]) continue;
      documents[count] = document;
      impacts[count++] = impactOf(frequency, titleLengths[document]!, bodyLengths[document]!, this.average);
    }
    return { documents: documents.subarray(0, count), impacts: impacts.subarray(0, count) };
  }

  private findHolders(code: number): Bitset {
    const found = emptyBitset(this.size);
    const { audiences } = this.columns;
    for (const written of this.translation.originsOf(code)) {
      const encoded = this.segment.postingsOf(valueTermOf(written));
      if (encoded) forEachPosting(encoded, (document) => audiences[document] && setBit(found, document));
    }
    return found;
  }

  private findWithin(criterion: AttributeValue, isWithin: (value: string) => boolean): Bitset {
    const field = DATE_FIELDS[criterion.name];
    if (field) return this.datedWithin(field, ...dateInterval(parseRange(criterion.value)));
    return this.holdersOfAny(({ name, value }) => name === criterion.name && isWithin(value));
  }
}
