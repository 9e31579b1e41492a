import { LRUCache } from 'lru-cache';
import type { AttributeValue } from '#shared/attributes.ts';
import { entryOf, sumOf } from '#shared/collections.ts';
import { dateInterval, parseRange } from '#shared/value-ranges.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { DATE_FIELDS, rangeTestOf } from '../criteria.ts';
import { type FieldNorms, fieldNorms, impactOf } from './bm25f.ts';
import { type AttributeDictionary, allocateColumns, type Columns, VALUE_COLUMNS } from './columns.ts';
import { forEachPosting } from './postings.ts';
import type { Postings } from './postings-algebra.ts';
import type { Segment, SegmentRow } from './segment-store.ts';

const CACHED_POSTINGS = 24_000_000;

export interface Range {
  start: number;
  end: number;
}

export interface SnapshotPart {
  row: SegmentRow;
  segment: Segment;
  deleted: Set<number>;
}

/** The whole index at one commit. Documents are numbered straight through the segments. */
export class Snapshot {
  readonly columns: Columns;
  readonly size: number;
  readonly liveCount: number;
  readonly norms: FieldNorms;
  readonly sources = new Map<string, Range>();
  private readonly placed: { segment: Segment; base: number }[] = [];
  private twinGroups?: Map<number, number[]>;
  private readonly holdersByKey = new LRUCache<number | string, Uint32Array>({
    maxSize: CACHED_POSTINGS,
    sizeCalculation: ({ length }) => length + 16,
  });
  private readonly postingsByTerm = new LRUCache<string, Postings>({
    maxSize: CACHED_POSTINGS,
    sizeCalculation: ({ documents }) => documents.length + 32,
  });

  constructor(
    parts: SnapshotPart[],
    readonly dictionary: AttributeDictionary,
    readonly catalogue: Catalogue,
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

  /** The live documents that have an attribute value, or one within a range, in order. */
  holdersOf(criterion: AttributeValue): Uint32Array {
    const isWithin = rangeTestOf(this.catalogue, criterion);
    const code = this.dictionary.codeOf(criterion);
    if (!isWithin && code === undefined) return new Uint32Array();
    const key = isWithin || code === undefined ? `${criterion.name}=${criterion.value}` : code;
    const holders =
      this.holdersByKey.get(key) ??
      Uint32Array.from(isWithin ? this.findWithin(criterion, isWithin) : this.findHolders(code ?? 0));
    this.holdersByKey.set(key, holders);
    return holders;
  }

  /** For each document that another source holds too, all its copies. */
  get twins(): Map<number, number[]> {
    this.twinGroups ??= this.findTwins();
    return this.twinGroups;
  }

  private findHolders(code: number): number[] {
    const { codes, codeEnds, audiences } = this.columns;
    const found: number[] = [];
    let document = 0;
    for (let at = codes.indexOf(code); at >= 0; at = codes.indexOf(code, at + 1)) {
      while (codeEnds[document]! <= at) document++;
      if (audiences[document]) found.push(document);
    }
    return found;
  }

  private findWithin(criterion: AttributeValue, isWithin: (value: string) => boolean): number[] {
    const { codes, codeEnds, audiences } = this.columns;
    const field = DATE_FIELDS[criterion.name];
    const [start, end] = dateInterval(parseRange(criterion.value));
    const wanted = Uint8Array.from(field ? [] : this.dictionary.values, ({ name, value }) =>
      Number(name === criterion.name && isWithin(value)),
    );
    const found: number[] = [];
    for (let document = 0, at = 0; document < this.size; document++) {
      let isHolder =
        field !== undefined && this.columns[field][document]! >= start && this.columns[field][document]! < end;
      for (; !field && at < codeEnds[document]!; at++) isHolder ||= wanted[codes[at]!] === 1;
      if (isHolder && audiences[document]) found.push(document);
    }
    return found;
  }

  private findTwins(): Map<number, number[]> {
    const { identities, audiences } = this.columns;
    // Only the smaller sources go into a map, and the largest is looked up in it.
    const [largest, ...others] = [...this.sources.values()].sort((a, b) => b.end - b.start - (a.end - a.start));
    const copies = new Map<number, number[]>();
    for (const { start, end } of others) {
      for (let document = start; document < end; document++)
        if (audiences[document]) entryOf(copies, identities[document]!, () => []).push(document);
    }
    for (let document = largest?.start ?? 0; copies.size && document < (largest?.end ?? 0); document++) {
      if (audiences[document]) copies.get(identities[document]!)?.unshift(document);
    }
    return new Map(
      [...copies.values()]
        .filter(({ length }) => length > 1)
        .flatMap((group) => group.map((document) => [document, group])),
    );
  }
}
