import { type AttributeValue, attributeKey } from '#shared/attributes.ts';
import { sumBy, uniqueBy } from '#shared/collections.ts';
import { allOf, type Clause, counting } from './clauses.ts';
import type { Bucket, Cluster, SearchAnswer } from './cluster.ts';
import type { IndexValues, Written } from './index-values.ts';

/** Each shard names this many values, so that the frequent ones have been counted by all. */
const LEAST_PER_SHARD = 1_000;

export const listingValues = (field: string, size: number): object => ({
  terms: { field, size, shard_size: Math.max(size, LEAST_PER_SHARD), show_term_doc_count_error: true },
});

/** How many of a query's documents have each value, in the common vocabulary. */
export class ValueCounts {
  readonly frequent: AttributeValue[];
  private readonly fields = new Map<string, { buckets: Map<string, Bucket>; isComplete: boolean }>();
  private readonly recounted = new Map<string, number>();

  /** The aggregations are named by the place of their field. */
  constructor(
    private readonly values: IndexValues,
    private readonly query: Clause,
    aggregations: SearchAnswer['aggregations'] = {},
  ) {
    const common = values.fields.flatMap(({ name, field }, place) => {
      const { buckets = [], sum_other_doc_count: unlisted } = aggregations[place] ?? {};
      this.fields.set(field, {
        buckets: new Map(buckets.map((bucket) => [bucket.key, bucket])),
        isComplete: !unlisted,
      });
      return buckets.flatMap(({ key }) => values.commonOf({ name, value: key }));
    });
    this.frequent = uniqueBy(common, attributeKey);
  }

  /** A lower bound, until `recount` has been given the value. */
  countOf(attribute: AttributeValue): number {
    const listed = () => this.values.writtenAs(attribute).map((written) => this.bucketOf(written)?.doc_count ?? 0);
    return this.recounted.get(attributeKey(attribute)) ?? Math.max(0, ...listed());
  }

  /** Asks again for the values that some shard left out, or that a document may hold in two spellings. */
  async recount(cluster: Cluster, attributes: AttributeValue[], signal?: AbortSignal): Promise<void> {
    const doubtful = uniqueBy(attributes, attributeKey).filter((attribute) => !this.isExact(attribute));
    const holding = (attribute: AttributeValue) => this.values.holdingValue(attribute);
    const answers = await cluster.searchAll(
      doubtful.map((attribute) => counting(allOf([holding(attribute), this.query]))),
      signal,
    );
    for (const [index, attribute] of doubtful.entries())
      this.recounted.set(attributeKey(attribute), answers[index]?.hits.total.value ?? 0);
  }

  private bucketOf({ field, value }: Written): Bucket | undefined {
    return this.fields.get(field)?.buckets.get(value);
  }

  private isExact(attribute: AttributeValue): boolean {
    const spellings = this.values.writtenAs(attribute);
    const isKnown = (written: Written) =>
      this.fields.get(written.field)?.isComplete || this.bucketOf(written)?.doc_count_error_upper_bound === 0;
    return spellings.every(isKnown) && sumBy(spellings, (written) => Number(Boolean(this.bucketOf(written)))) <= 1;
  }
}
