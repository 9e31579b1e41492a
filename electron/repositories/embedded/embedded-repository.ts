import type { AttributeValue } from '#shared/attributes.ts';
import { entryOf } from '#shared/collections.ts';
import type { SearchSubject } from '#shared/search.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { planQuery } from '../../vocabulary/query-plan.ts';
import { identityOf } from '../identity.ts';
import type { FoundDocument, Repository, RepositoryQuery, RepositoryResult } from '../repository.ts';
import { allAttributes, documentByKey, sourceNames } from './documents.ts';
import { IndexReader } from './index-reader.ts';
import { matchOutside } from './outside-scoring.ts';
import { MATCHES, type Ranking, rank, SIMILAR, termWeightsOf, visibleDocuments } from './ranking.ts';
import type { Snapshot } from './snapshot.ts';
import { correctSpelling } from './spelling.ts';
import { postingsFor } from './text-match.ts';
import { TopList } from './top-list.ts';

const FREQUENT_VALUES = 30;

type Visibility = Pick<RepositoryQuery, 'isVisible'>;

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
    return this.withRanking(query, (_, { typedTerms, subjectTerms }) => {
      const terms = query.text.trim()
        ? typedTerms
        : subjectTerms.filter(({ inTitle }) => inTitle > 0 || !query.about?.title);
      return terms.flatMap(({ word }) => word ?? []);
    });
  }

  knowsAnyWord({ title, body }: SearchSubject): boolean {
    return this.reader.withSnapshot((snapshot) =>
      planQuery(snapshot.catalogue, title, body).some((term) => postingsFor(snapshot, term).documents.length > 0),
    );
  }

  /** Scores the documents of a live source as if they were stored, and leaves out those that are stored and found. */
  judge(query: RepositoryQuery, outside: FoundDocument[]) {
    return this.withRanking(query, (snapshot, ranking) => {
      const unheld = new Map(outside.map((found) => [identityOf(found.document), found]));
      snapshot.columns.identities.forEach((identity, document) => {
        if (ranking.flags[document]! & MATCHES) unheld.delete(identity);
      });
      return {
        termWeights: termWeightsOf(ranking),
        scored: [...unheld.values()].map((found) => ({ found, match: matchOutside(snapshot, ranking, query, found) })),
      };
    });
  }

  /** Every attribute value of the visible documents, with how many have it. */
  values(visibility: Visibility): (AttributeValue & { count: number })[] {
    return this.reader.withSnapshot((snapshot) => {
      const counts = countValues(snapshot, visibleDocuments(snapshot, visibility), 0xff, 0, snapshot.size);
      return snapshot.dictionary.values.flatMap((value, code) =>
        counts[code] ? [{ ...value, count: counts[code] }] : [],
      );
    });
  }

  spelling(visibility: Visibility, text: string): string | undefined {
    return this.reader.withSnapshot((snapshot) =>
      correctSpelling(this.db, snapshot, visibleDocuments(snapshot, visibility), text),
    );
  }

  private withRanking<Result>(query: RepositoryQuery, use: (snapshot: Snapshot, ranking: Ranking) => Result): Result {
    return this.reader.withSnapshot((snapshot) => {
      const known = this.rankings.get(query);
      const ranking = known?.snapshot === snapshot ? known.ranking : rank(snapshot, query);
      this.rankings.set(query, { snapshot, ranking });
      return use(snapshot, ranking);
    });
  }

  private load(snapshot: Snapshot, place: number, { isVisible }: Visibility): FoundDocument | undefined {
    const stored = documentByKey(this.db, snapshot.columns.keys[place]!);
    if (!stored) return undefined;
    const { document } = stored;
    const copies = (snapshot.twins.get(place) ?? [])
      .filter((copy) => copy !== place)
      .flatMap((copy) => documentByKey(this.db, snapshot.columns.keys[copy]!)?.document ?? []);
    const alsoIn = copies
      .filter(({ source, type, status }) => isVisible(source, type, status))
      .map(({ source }) => source);
    return { document, attributes: snapshot.catalogue.expand(allAttributes(stored), document.source), alsoIn };
  }

  private search(snapshot: Snapshot, ranking: Ranking, source: string, query: RepositoryQuery): RepositoryResult {
    const { flags, matches } = ranking;
    const { start, end } = snapshot.sources.get(source) ?? { start: 0, end: 0 };
    const { created } = snapshot.columns;
    const { dictionary } = snapshot;

    const best = new TopList<number>(
      query.limit,
      (a, b) => (matches[a]! - matches[b]! || (created[a] || 0) - (created[b] || 0)) > 0,
    );
    let [total, similar] = [0, 0];
    for (let document = start; document < end; document++) {
      if (flags[document]! & SIMILAR) similar++;
      if (!(flags[document]! & MATCHES)) continue;
      total++;
      best.offer(document);
    }
    const counts = countValues(snapshot, flags, MATCHES, start, end);

    function countVisible(holders: Uint32Array): number {
      let count = 0;
      for (let at = 0; at < holders.length; at++)
        if (holders[at]! >= start && holders[at]! < end && flags[holders[at]!]) count++;
      return count;
    }
    return {
      total,
      similar,
      termWeights: termWeightsOf(ranking),
      hits: best.items.map((place) => ({
        match: matches[place]!,
        created: created[place] || 0,
        load: () => this.load(snapshot, place, query),
      })),
      frequentValues: frequentValues(counts, dictionary.values),
      countOf: (attribute) => counts[dictionary.codeOf(attribute) ?? -1] ?? 0,
      criterionCounts: query.criteria.map((criterion) => countVisible(snapshot.holdersOf(criterion))),
    };
  }
}

function countValues(
  { columns: { codes, codeEnds }, dictionary }: Snapshot,
  flags: Uint8Array,
  mask: number,
  start: number,
  end: number,
): Uint32Array {
  const counts = new Uint32Array(dictionary.values.length);
  for (let document = start; document < end; document++) {
    if (!(flags[document]! & mask)) continue;
    for (let at = document ? codeEnds[document - 1]! : 0; at < codeEnds[document]!; at++) counts[codes[at]!]!++;
  }
  return counts;
}

function frequentValues(counts: Uint32Array, values: AttributeValue[]): AttributeValue[] {
  const byName = new Map<string, TopList<number>>();
  const newList = () => new TopList<number>(FREQUENT_VALUES, (a, b) => counts[a]! > counts[b]!);
  for (let code = 0; code < counts.length; code++) {
    if (counts[code]) entryOf(byName, values[code]!.name, newList).offer(code);
  }
  return [...byName.values()].flatMap(({ items }) => items.map((code) => values[code]!));
}
