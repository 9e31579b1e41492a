import type { AttributeValue } from '#shared/attributes.ts';
import { once, sumBy } from '#shared/collections.ts';
import type { SearchSubject } from '#shared/search.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { planQuery } from '../../vocabulary/query-plan.ts';
import { identityOf } from '../identity.ts';
import { matchOutside } from '../ranking/outside-scoring.ts';
import { collectTermWeights } from '../ranking/term-weights.ts';
import type { FoundDocument, Repository, RepositoryQuery, RepositoryResult, Visibility } from '../repository.ts';
import { sourceNames } from '../source-store.ts';
import { countBoth, hasBit, membersOf } from './bitset.ts';
import { asFound, documentByKey, isReadable } from './documents.ts';
import { IndexReader } from './index-reader.ts';
import { byMatchThenNewest, type Ranking, rank } from './ranking.ts';
import type { Place, Snapshot } from './snapshot.ts';
import { correctSpelling } from './spelling.ts';
import { gatherStatistics } from './term-statistics.ts';
import { countValues, frequentValues } from './value-counts.ts';

/** The sources that are stored in the workspace. They share one index. */
export class EmbeddedRepositories {
  private readonly reader: IndexReader;
  private readonly rankings = new WeakMap<RepositoryQuery, { snapshot: Snapshot; ranking: Ranking }>();

  constructor(
    private readonly db: Database,
    catalogue: () => Catalogue,
  ) {
    this.reader = new IndexReader(db, catalogue);
  }

  list(): Repository[] {
    return sourceNames(this.db).map((name) => ({
      name,
      search: async (query) =>
        this.withRanking(query, (snapshot, ranking) => this.search(snapshot, ranking, name, query)),
    }));
  }

  /** The words of the query that tell most, for a source that takes only a few. */
  tellingWords(query: RepositoryQuery): string[] {
    return this.withRanking(query, (_, { typedTerms, subject }) => {
      const terms = query.text.trim()
        ? typedTerms
        : subject.terms.filter(({ inTitle }) => inTitle > 0 || !query.about?.title);
      return terms.flatMap(({ word }) => word ?? []);
    });
  }

  knowsAnyWord({ title, body }: SearchSubject, visibility: Visibility): boolean {
    return this.reader.withSnapshot((snapshot) => {
      const { holders } = gatherStatistics(snapshot, visibility);
      return planQuery(snapshot.catalogue, title, body).some((term) => holders(term) > 0);
    });
  }

  /** Scores the documents of a live source as if they were stored, and leaves out those that are stored and found. */
  judge(query: RepositoryQuery, outside: FoundDocument[]) {
    return this.withRanking(query, (snapshot, ranking) => {
      const unheld = new Map(outside.map((found) => [identityOf(found.document), found]));
      for (const { view, matched } of ranking.verdicts) {
        view.columns.identities.forEach((identity, document) => {
          if (hasBit(matched, document)) unheld.delete(identity);
        });
      }
      return {
        termWeights: collectTermWeights(ranking),
        scored: [...unheld.values()].map((found) => ({ found, match: matchOutside(snapshot, ranking, query, found) })),
      };
    });
  }

  /** Every attribute value of the visible documents, with how many have it. */
  values(visibility: Visibility): (AttributeValue & { count: number })[] {
    return this.reader.withSnapshot((snapshot) => {
      const counts = countValues(snapshot.dictionary, snapshot.visible(visibility));
      return snapshot.dictionary.values.flatMap((value, code) =>
        counts[code] ? [{ ...value, count: counts[code] }] : [],
      );
    });
  }

  /** The keys of the visible documents, with every copy of one that several sources hold. */
  keysOf({ isVisible, confinedTo }: Visibility): number[] {
    return this.reader.withSnapshot((snapshot) =>
      snapshot.views.flatMap((view) =>
        Array.from(membersOf(snapshot.openTo(view, isVisible, confinedTo)), (document) => view.columns.keys[document]!),
      ),
    );
  }

  spelling(visibility: Visibility, text: string): string | undefined {
    return this.reader.withSnapshot((snapshot) => correctSpelling(this.db, snapshot, visibility, text));
  }

  private withRanking<Result>(query: RepositoryQuery, use: (snapshot: Snapshot, ranking: Ranking) => Result): Result {
    return this.reader.withSnapshot((snapshot) => {
      const known = this.rankings.get(query);
      const ranking = known?.snapshot === snapshot ? known.ranking : rank(snapshot, query);
      this.rankings.set(query, { snapshot, ranking });
      return use(snapshot, ranking);
    }, query);
  }

  private load(snapshot: Snapshot, place: Place, visibility: Visibility): FoundDocument | undefined {
    const storedAt = ({ view, document }: Place) => documentByKey(this.db, view.columns.keys[document]!);
    const stored = storedAt(place);
    if (!stored) return undefined;
    const alsoIn = (snapshot.twins.get(place.view.columns.identities[place.document]!) ?? [])
      .filter(({ view }) => view !== place.view)
      .flatMap((copy) => storedAt(copy) ?? [])
      .filter((copy) => isReadable(snapshot.catalogue, visibility, copy))
      .map((copy) => copy.document.source);
    return asFound(snapshot.catalogue, stored, alsoIn);
  }

  private search(snapshot: Snapshot, ranking: Ranking, source: string, query: RepositoryQuery): RepositoryResult {
    const verdicts = ranking.verdicts.filter(({ view }) => view.source === source);
    const { dictionary } = snapshot;
    // A search that is only tried, for its total, never asks for these.
    const counts = once(() =>
      countValues(
        dictionary,
        verdicts.map(({ view, matched }) => [view, matched]),
      ),
    );
    return {
      total: sumBy(verdicts, ({ matched }) => countBoth(matched, matched)),
      similar: sumBy(verdicts, ({ similar }) => similar),
      termWeights: collectTermWeights(ranking),
      hits: verdicts
        .flatMap(({ best }) => best)
        .sort(byMatchThenNewest)
        .slice(0, query.limit)
        .map((hit) => ({ match: hit.match, created: hit.created, load: () => this.load(snapshot, hit, query) })),
      frequentValues: () => frequentValues(dictionary, counts()),
      countOf: (attribute) => counts()[dictionary.codeOf(attribute) ?? -1] ?? 0,
      criterionCounts: query.criteria.map((criterion) =>
        sumBy(verdicts, ({ view, visible }) => countBoth(view.holdersOf(criterion), visible)),
      ),
    };
  }
}
