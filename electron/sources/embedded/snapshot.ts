import { LRUCache } from 'lru-cache';
import { getOrCreate, groupBy, sumBy } from '#shared/collections.ts';
import { namesOtherCustomer } from '#shared/roles.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { idTermOf } from '../../vocabulary/terms.ts';
import type { AverageLengths } from '../ranking/bm25f.ts';
import type { Visibility } from '../repository.ts';
import { type Bitset, clearBit, emptyBitset, hasBit, keepOnly, removeAll, setBit } from './bitset.ts';
import { type AttributeDictionary, sourceTable, tableKey } from './columns.ts';
import type { SegmentView } from './segment-view.ts';

/** A quick first test for whether an identity may be among the known ones. */
const SIEVE_BITS = 1 << 22;

export interface Place {
  view: SegmentView;
  document: number;
}

/** The whole index at one commit. */
export class Snapshot {
  private twinGroups?: Map<number, Place[]>;
  private readonly shownByAudience = new LRUCache<string, Map<SegmentView, Bitset>>({ max: 200 });

  constructor(
    readonly views: SegmentView[],
    readonly liveCount: number,
    readonly average: AverageLengths,
    readonly dictionary: AttributeDictionary,
    readonly catalogue: Catalogue,
  ) {}

  /** By identity, the copies of each document that several sources hold. */
  get twins(): Map<number, Place[]> {
    this.twinGroups ??= this.findTwins();
    return this.twinGroups;
  }

  /** A document that several sources hold is visible in the first of them alone. Shared: do not change the sets. */
  visible({ isVisible, confinedTo, createdBefore, except }: Visibility): Map<SegmentView, Bitset> {
    const shown = this.shownTo(isVisible, confinedTo);
    if (!createdBefore && !except) return shown;
    const remaining = [...shown].map(([view, bits]) => {
      const kept = createdBefore
        ? keepOnly(view.datedWithin('created', Number.NEGATIVE_INFINITY, Date.parse(createdBefore)), bits)
        : bits.slice();
      if (view.source === except?.source)
        for (const document of view.postingsOf(idTermOf(except.id)).documents) clearBit(kept, document);
      return [view, kept] as const;
    });
    return new Map(remaining);
  }

  /** A segment's documents that may be seen, whether or not another source holds them too. */
  openTo(view: SegmentView, isVisible: Visibility['isVisible'], customer: string | undefined): Bitset {
    const table = sourceTable(view.source, isVisible);
    const bits = view.visibleTo(table, tableKey(table)).slice();
    if (customer === undefined) return bits;
    return removeAll(
      bits,
      view.holdersOfAny((value) => namesOtherCustomer(value, customer)),
    );
  }

  private shownTo(isVisible: Visibility['isVisible'], customer: string | undefined): Map<SegmentView, Bitset> {
    const sources = [...new Set(this.views.map(({ source }) => source))];
    const key = sources.map((source) => tableKey(sourceTable(source, isVisible))).join('') + JSON.stringify(customer);
    const shown =
      this.shownByAudience.get(key) ?? this.withoutLaterCopies((view) => this.openTo(view, isVisible, customer));
    this.shownByAudience.set(key, shown);
    return shown;
  }

  private withoutLaterCopies(visibleIn: (view: SegmentView) => Bitset): Map<SegmentView, Bitset> {
    const visible = new Map(this.views.map((view) => [view, visibleIn(view)]));
    for (const copies of this.twins.values()) {
      const shown = copies.filter(({ view, document }) => hasBit(visible.get(view)!, document));
      for (const { view, document } of shown.slice(1)) clearBit(visible.get(view)!, document);
    }
    return visible;
  }

  private findTwins(): Map<number, Place[]> {
    const sizeOf = (views: SegmentView[]) => sumBy(views, ({ size }) => size);
    // Only the smaller sources go into a map, and the largest is looked up in it.
    const [largest = [], ...others] = [...groupBy(this.views, ({ source }) => source).values()].sort(
      (a, b) => sizeOf(b) - sizeOf(a),
    );
    const copies = new Map<number, Place[]>();
    if (others.length === 0) return copies;
    const sieve = emptyBitset(SIEVE_BITS);
    for (const view of others.flat()) {
      view.columns.identities.forEach((identity, document) => {
        if (!view.columns.audiences[document]) return;
        getOrCreate(copies, identity, () => []).push({ view, document });
        setBit(sieve, identity & (SIEVE_BITS - 1));
      });
    }
    for (const view of largest) {
      const { identities, audiences } = view.columns;
      for (let document = 0; document < identities.length; document++) {
        if (hasBit(sieve, identities[document]! & (SIEVE_BITS - 1)) && audiences[document])
          copies.get(identities[document]!)?.unshift({ view, document });
      }
    }
    return new Map([...copies].filter(([, { length }]) => length > 1));
  }
}
