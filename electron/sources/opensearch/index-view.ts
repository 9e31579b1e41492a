import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { getOrCreate, sumBy } from '#shared/collections.ts';
import { LIMITS } from '#shared/limits.ts';
import type { OfferedValue } from '#shared/search.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import type { QueryTerm } from '../../vocabulary/query-plan.ts';
import { TOKEN } from '../../vocabulary/terms.ts';
import { type AverageLengths, averageLengths } from '../ranking/bm25f.ts';
import type { TermStatistics } from '../ranking/term-weights.ts';
import { listAudiences, type StoredDocument, type Visibility } from '../repository.ts';
import { searchableText } from '../searchable-text.ts';
import { allOf, anyOf, between, type Clause, counting, EVERYTHING } from './clauses.ts';
import type { Cluster } from './cluster.ts';
import { IndexValues } from './index-values.ts';
import type { AttributeField, Layout } from './layout.ts';
import { listingValues, ValueCounts } from './value-counts.ts';

/** The average lengths are taken from this many documents. */
const SAMPLE_SIZE = 400;

/** One search for each field, as an answer may have only so many buckets. */
async function listAll(cluster: Cluster, fields: AttributeField[], query: Clause) {
  const searches = fields.map(({ field }, place) => ({
    size: 0,
    query,
    aggs: { [place]: listingValues(field, LIMITS.valuesPerOpenSearchField) },
  }));
  return Object.fromEntries(
    (await cluster.searchAll(searches)).flatMap(({ aggregations = {} }) => Object.entries(aggregations)),
  );
}

/** What is known of an index in one state. It is shared by all searches, so no one search can cancel its requests. */
export class IndexView {
  private readonly counts = new LRUCache<string, number>({ max: 50_000 });
  private readonly averages = new Map<string, AverageLengths>();
  private readonly offered = new LRUCache<string, OfferedValue[]>({ max: 20 });
  private readonly confinements = new Map<string, Clause>();

  private constructor(
    readonly cluster: Cluster,
    readonly layout: Layout,
    readonly values: IndexValues,
  ) {}

  static async open(cluster: Cluster, layout: Layout, catalogue: Catalogue): Promise<IndexView> {
    const fields = await layout.attributeFields(cluster);
    const lists = await listAll(cluster, fields, EVERYTHING);
    const listed = fields.map((field, place) => ({
      ...field,
      values: lists[place]?.buckets?.map(({ key }) => key) ?? [],
      isComplete: !lists[place]?.sum_other_doc_count,
    }));
    return new IndexView(cluster, layout, new IndexValues(listed, layout, cluster.source.name, catalogue));
  }

  visibleTo(visibility: Visibility): Clause {
    const { confinedTo, createdBefore } = visibility;
    return allOf([
      this.layout.ofAudiences(listAudiences(visibility, this.cluster.source.name)),
      ...(confinedTo === undefined ? [] : [this.openTo(confinedTo)]),
      ...(createdBefore ? [between(this.layout.dates.created, Number.NaN, Date.parse(createdBefore))] : []),
    ]);
  }

  /** Having a concept's attribute value counts as having the term. */
  holding(term: QueryTerm, field?: 'title'): Clause {
    const byValue = term.attribute && !field ? [this.values.holding(term.attribute)] : [];
    return anyOf([this.layout.holding(term, field), ...byValue]);
  }

  async countAll(queries: Clause[], signal?: AbortSignal): Promise<number[]> {
    const keyed = queries.map((query) => ({
      query,
      key: createHash('sha256').update(JSON.stringify(query)).digest('base64'),
    }));
    const known = new Map(keyed.map(({ key }) => [key, this.counts.get(key)]));
    const missing = keyed.filter(({ key }) => known.get(key) === undefined);
    const answers = await this.cluster.searchAll(
      missing.map(({ query }) => counting(query)),
      signal,
    );
    for (const [index, { key }] of missing.entries()) {
      known.set(key, answers[index]?.hits.total.value);
      this.counts.set(key, known.get(key));
    }
    return keyed.map(({ key }) => known.get(key) ?? 0);
  }

  /** For `terms`, and for `inTitles` also within titles. */
  async statistics(
    visibility: Visibility,
    terms: QueryTerm[],
    inTitles: QueryTerm[],
    signal?: AbortSignal,
  ): Promise<TermStatistics> {
    const among = visibility.confinedTo === undefined ? [] : [this.visibleTo(visibility)];
    const queries = [
      ...terms.map((term) => this.holding(term)),
      ...inTitles.map((term) => this.holding(term, 'title')),
    ];
    const [documents = 0, ...counts] = await this.countAll(
      [allOf(among), ...queries.map((query) => allOf([query, ...among]))],
      signal,
    );
    return {
      documents,
      holders: (term, field) => counts[field ? terms.length + inTitles.indexOf(term) : terms.indexOf(term)] ?? 0,
    };
  }

  /** For a customer, the averages come from the documents that their role may see and that name no customer. */
  async averageLengths({ isVisible, confinedTo }: Visibility): Promise<AverageLengths> {
    const query = confinedTo === undefined ? EVERYTHING : this.visibleTo({ isVisible, confinedTo: '' });
    const known = this.averages.get(JSON.stringify(query));
    if (known) return known;
    const shuffled = { function_score: { query, random_score: { seed: 1, field: '_seq_no' }, boost_mode: 'replace' } };
    const texts = (await this.documents({ size: SAMPLE_SIZE, query: shuffled })).map(({ document }) =>
      searchableText(document),
    );
    const words = (part: 'title' | 'text') => sumBy(texts, (text) => text[part].match(TOKEN)?.length ?? 0);
    return getOrCreate(this.averages, JSON.stringify(query), () =>
      averageLengths(words('title'), words('text'), texts.length),
    );
  }

  async offeredValues(visibility: Visibility): Promise<OfferedValue[]> {
    const query = this.visibleTo(visibility);
    const known = this.offered.get(JSON.stringify(query));
    if (known) return known;
    const counts = new ValueCounts(this.values, query, await listAll(this.cluster, this.values.fields, query));
    await counts.recount(
      this.cluster,
      counts.frequent.filter((value) => this.values.writtenAs(value).length > 1),
    );
    const offered = counts.frequent.map((value) => ({ ...value, count: counts.countOf(value) }));
    this.offered.set(JSON.stringify(query), offered);
    return offered;
  }

  private async documents(search: object): Promise<StoredDocument[]> {
    return (await this.cluster.search(search)).hits.hits.map(this.layout.read);
  }

  private openTo(customer: string): Clause {
    return getOrCreate(this.confinements, customer, () => this.values.openTo(customer));
  }
}
