import { StudioError } from '#shared/errors.ts';
import type { OpenSearchSource } from '#shared/opensearch-sources.ts';
import type { OfferedValue, SearchSubject } from '#shared/search.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import type { RemoteRepository, RepositoryQuery, RepositoryResult, StoredDocument, Visibility } from '../repository.ts';
import { allOf, anyOf, counting, EVERYTHING } from './clauses.ts';
import { Cluster } from './cluster.ts';
import { IndexView } from './index-view.ts';
import type { Layout } from './layout.ts';
import { mappedLayout } from './mapped-layout.ts';
import { ownLayout, ownMappings } from './own-layout.ts';
import { plannedTerms, searchIndex } from './search-index.ts';

/** Listing the values of a larger index takes too long to wait for at every write. */
const MOST_RELISTED_AT_ONCE = 200_000;
/** How long a larger index's view may serve after a write. Also for any whose writes cannot be seen. */
const STALE_VIEW_MS = 60_000;
const PAGE_SIZE = 500;

/** A source whose documents are in an OpenSearch index. */
export class OpenSearchRepository implements RemoteRepository {
  readonly name: string;
  readonly timeoutMs: number;
  readonly cluster: Cluster;
  private readonly layout: Layout;
  private current?: { state: string; catalogue: Catalogue; opened: number; view: Promise<IndexView> };

  constructor(
    readonly source: OpenSearchSource,
    private readonly catalogue: () => Catalogue,
  ) {
    this.name = source.name;
    this.timeoutMs = 1000 * source.timeoutSeconds;
    this.cluster = new Cluster(source);
    this.layout = source.fields ? mappedLayout(source, source.fields) : ownLayout(source);
  }

  async search(query: RepositoryQuery, signal?: AbortSignal): Promise<RepositoryResult> {
    return searchIndex(await this.view(signal), query, signal);
  }

  async fetch(id: string): Promise<StoredDocument | undefined> {
    const { withId, extraFields, read } = this.layout;
    const { hits } = await this.cluster.search({ size: 1, query: withId(id), docvalue_fields: extraFields });
    return hits.hits.map(read)[0];
  }

  async values(visibility: Visibility): Promise<OfferedValue[]> {
    return (await this.view()).offeredValues(visibility);
  }

  /** The visible documents. With a subject, those that have any of its words. */
  async count(visibility: Visibility, subject?: SearchSubject): Promise<number> {
    const view = await this.view();
    const terms = subject && plannedTerms(view, subject.title, subject.body);
    const having = terms ? [anyOf(terms.map((term) => view.holding(term)))] : [];
    return (await view.countAll([allOf([view.visibleTo(visibility), ...having])]))[0] ?? 0;
  }

  /** Ordered by id. */
  async *pages(signal?: AbortSignal): AsyncIterable<StoredDocument[]> {
    if (this.source.fields)
      throw new StudioError('bad-input', `"${this.name}" is searched as it is, and cannot be exported.`);
    await ownMappings(this.cluster, signal);
    for (let after: unknown; ; ) {
      const page = { size: PAGE_SIZE, sort: ['id'], search_after: after, track_total_hits: false };
      const { hits } = (await this.cluster.search(page, signal)).hits;
      if (hits.length === 0) return;
      yield hits.map(this.layout.read);
      after = hits.at(-1)?.sort;
    }
  }

  private async view(signal?: AbortSignal): Promise<IndexView> {
    const { writtenAt } = this.layout;
    const probe = { ...counting(EVERYTHING), aggs: writtenAt && { latest: { max: { field: writtenAt } } } };
    const { hits, aggregations } = await this.cluster.search(probe, signal);
    const state = `${hits.total.value} ${aggregations?.latest?.value}`;
    const catalogue = this.catalogue();
    const { current } = this;
    if (current?.catalogue === catalogue) {
      const isSame = current.state === state;
      const isRecent = Date.now() - current.opened < STALE_VIEW_MS;
      if (isSame ? writtenAt || isRecent : isRecent && hits.total.value > MOST_RELISTED_AT_ONCE) return current.view;
    }
    const view = IndexView.open(this.cluster, this.layout, catalogue);
    this.current = { state, catalogue, opened: Date.now(), view };
    view.catch(() => {
      if (this.current?.view === view) this.current = undefined;
    });
    return view;
  }
}
