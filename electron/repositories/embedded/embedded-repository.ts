import type { AttributeValue } from '#shared/attributes.ts';
import { entryOf } from '#shared/collections.ts';
import type { Database } from '../../store/database.ts';
import type { Repository, RepositoryQuery, RepositoryResult } from '../repository.ts';
import { allAttributes, documentByKey, sourceNames } from './documents.ts';
import { MATCHES, type Ranking, rank, SIMILAR } from './ranking.ts';
import { IndexReader, type Snapshot } from './snapshot.ts';
import { TopList } from './top-list.ts';

const FREQUENT_VALUES = 30;

/** The sources that are stored in the workspace. They share one index. */
export class EmbeddedRepositories {
  private readonly reader: IndexReader;
  private readonly rankings = new WeakMap<RepositoryQuery, { snapshot: Snapshot; ranking: Ranking }>();

  constructor(private readonly db: Database) {
    this.reader = new IndexReader(db);
  }

  list(): Repository[] {
    return sourceNames(this.db).map((name) => ({
      name,
      search: async (query) => this.reader.withSnapshot((snapshot) => this.search(snapshot, name, query)),
    }));
  }

  private rankingOf(snapshot: Snapshot, query: RepositoryQuery): Ranking {
    const known = this.rankings.get(query);
    const ranking = known?.snapshot === snapshot ? known.ranking : rank(snapshot, query);
    this.rankings.set(query, { snapshot, ranking });
    return ranking;
  }

  private search(snapshot: Snapshot, source: string, query: RepositoryQuery): RepositoryResult {
    const { flags, scores, matchOf, termWeights } = this.rankingOf(snapshot, query);
    const { start, end } = snapshot.sources.get(source) ?? { start: 0, end: 0 };
    const { codes, codeEnds, created, keys } = snapshot.columns;
    const { dictionary } = snapshot;

    const counts = new Uint32Array(dictionary.values.length);
    const best = new TopList<number>(
      query.limit,
      (a, b) => (scores[a]! - scores[b]! || (created[a] || 0) - (created[b] || 0)) > 0,
    );
    let [total, similar] = [0, 0];
    for (let document = start; document < end; document++) {
      if (flags[document]! & SIMILAR) similar++;
      if (!(flags[document]! & MATCHES)) continue;
      total++;
      best.offer(document);
      for (let at = document ? codeEnds[document - 1]! : 0; at < codeEnds[document]!; at++) counts[codes[at]!]!++;
    }

    const countVisible = (holders: Uint32Array) =>
      holders.reduce(
        (count, document) => count + Number(document >= start && document < end && flags[document]! > 0),
        0,
      );
    return {
      total,
      similar,
      termWeights,
      hits: best.items.map((place) => {
        const stored = documentByKey(this.db, keys[place]!);
        return { document: stored.document, attributes: allAttributes(stored), match: matchOf(scores[place]!) };
      }),
      frequentValues: frequentValues(counts, dictionary.values),
      countOf: (attribute) => counts[dictionary.codeOf(attribute) ?? -1] ?? 0,
      criterionCounts: query.criteria.map((criterion) => countVisible(snapshot.holdersOf(criterion))),
    };
  }
}

function frequentValues(counts: Uint32Array, values: AttributeValue[]): AttributeValue[] {
  const byName = new Map<string, TopList<number>>();
  const newList = () => new TopList<number>(FREQUENT_VALUES, (a, b) => counts[a]! > counts[b]!);
  for (let code = 0; code < counts.length; code++) {
    if (counts[code]) entryOf(byName, values[code]!.name, newList).offer(code);
  }
  return [...byName.values()].flatMap(({ items }) => items.map((code) => values[code]!));
}
