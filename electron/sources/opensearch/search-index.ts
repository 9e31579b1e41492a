import { LIMITS } from '#shared/limits.ts';
import type { CriterionMode } from '#shared/search.ts';
import { planQuery, type QueryTerm } from '../../vocabulary/query-plan.ts';
import { groupCriteria } from '../criteria.ts';
import { asFound, isReadable } from '../embedded/documents.ts';
import { MatchFormula, RELEVANT_COVERAGE, SCORE_OF_ID, SIMILAR_SCORE } from '../ranking/match-formula.ts';
import { matchOutside } from '../ranking/outside-scoring.ts';
import { collectTermWeights, type WeightedTerm, weighSubject, weighTyped } from '../ranking/term-weights.ts';
import type { RepositoryHit, RepositoryQuery, RepositoryResult } from '../repository.ts';
import { allOf, anyOf, type Clause, counting, NOTHING, noneOf, scoring } from './clauses.ts';
import type { SearchHit } from './cluster.ts';
import { firstStageOrder, reaching, resemblanceTo, scoreByCoverage, scoreByStrength } from './first-stage.ts';
import type { IndexView } from './index-view.ts';
import { listingValues, ValueCounts } from './value-counts.ts';

/** Each term that is weighed costs the cluster a count or two. */
const MOST_WEIGHED_TERMS = 200;
/** The second stage scores this many more documents than are wanted. */
const SPARE_CANDIDATES = 40;
const VALUES_PER_FIELD = 40;
/** The weight of the incident's words where there are typed ones too. */
const SUBJECT_BESIDE_TYPED = 0.2;

/** Those of the title and the most repeated first. */
export const plannedTerms = (view: IndexView, title = '', body = ''): QueryTerm[] =>
  planQuery(view.values.catalogue, title, body)
    .sort((a, b) => b.inTitle - a.inTitle || b.inBody - a.inBody)
    .slice(0, MOST_WEIGHED_TERMS);

/** The query's words, as clauses that score by them, and as filters for the documents that score enough. */
async function readWords(view: IndexView, query: RepositoryQuery, visible: Clause, signal?: AbortSignal) {
  const { text, about } = query;
  const typed = plannedTerms(view, text);
  const ofSubject = plannedTerms(view, about?.title, about?.body);
  const statistics = await view.statistics(query, [...typed, ...ofSubject], ofSubject, signal);
  const weighted = { typedTerms: weighTyped(statistics, typed), subject: weighSubject(statistics, ofSubject) };
  const held = (terms: WeightedTerm[]) => terms.filter(({ holders }) => holders !== 0);
  const titled = ofSubject.map((term) => statistics.holders(term, 'title') > 0);
  const mentions = weighted.subject.mentions.filter((_, place) => titled[place]);

  const coverage = text.trim() ? scoreByCoverage(view, held(weighted.typedTerms), text) : undefined;
  const resemblance = ofSubject.length
    ? resemblanceTo(view, { terms: held(weighted.subject.terms), mentions })
    : undefined;
  async function nearBest(scored: Clause, share: number): Promise<Clause> {
    const search = {
      size: 1,
      _source: false,
      track_total_hits: false,
      query: { bool: { must: scored, filter: visible } },
    };
    return reaching(scored, share, (await view.cluster.search(search, signal)).hits.hits[0]?._score ?? 0);
  }
  const [relevant, similar] = await Promise.all([
    coverage && nearBest(coverage, RELEVANT_COVERAGE),
    resemblance ? nearBest(resemblance, SIMILAR_SCORE) : NOTHING,
  ]);
  const scores = [
    ...(coverage
      ? [scoreByStrength(view, held(weighted.typedTerms)), scoring(view.layout.withTypedId(text), SCORE_OF_ID)]
      : []),
    ...(resemblance ? [{ bool: { must: resemblance, boost: coverage ? SUBJECT_BESIDE_TYPED : 1 } }] : []),
  ];
  return { weighted, relevant, similar, scores };
}

/** OpenSearch filters, counts and picks candidates. Their match is then computed as the embedded index computes it. */
export async function searchIndex(
  view: IndexView,
  query: RepositoryQuery,
  signal?: AbortSignal,
): Promise<RepositoryResult> {
  const { cluster, layout, values } = view;
  const { criteria, limit, isOnlyCounted } = query;
  const visible = view.visibleTo(query);
  const { weighted, relevant, similar, scores } = await readWords(view, query, visible, signal);
  const groups = (mode: CriterionMode) =>
    groupCriteria(criteria, mode).map((group) => anyOf(group.map((criterion) => values.holding(criterion))));
  const matches = allOf([
    visible,
    ...groups('required'),
    noneOf(groups('excluded')),
    ...(relevant ? [relevant] : []),
    ...(query.onlySimilar ? [similar] : []),
  ]);
  const formula = new MatchFormula(query);
  const order = firstStageOrder(view, query, formula, { matches, words: scores, preferred: groups('preferred') });
  const { created } = layout.dates;
  const listing = {
    ...counting(order),
    size: limit && Math.min(LIMITS.hitsPerSearch, limit + (scores.length ? SPARE_CANDIDATES : 0)),
    sort: ['_score', ...(created ? [{ [created]: 'desc' }] : [])],
    docvalue_fields: layout.extraFields,
    aggs: { ...values.fields.map(({ field }) => listingValues(field, VALUES_PER_FIELD)) },
  };
  const alone = isOnlyCounted ? [] : [similar, ...criteria.map((criterion) => values.holding(criterion))];
  const [answer, [similarCount = 0, ...criterionCounts], average] = await Promise.all([
    cluster.search(isOnlyCounted ? counting(matches) : listing, signal),
    view.countAll(
      alone.map((clause) => allOf([clause, visible])),
      signal,
    ),
    view.averageLengths(query),
  ]);

  function secondStage(hit: SearchHit): RepositoryHit[] {
    const { catalogue } = values;
    const stored = layout.read(hit);
    // The filter rests on a list of values that may be a moment old.
    if (!isReadable(catalogue, query, stored)) return [];
    const found = asFound(catalogue, stored);
    const match = matchOutside({ average, catalogue }, { ...weighted, formula }, query, found);
    return [{ match, created: Date.parse(stored.document.created ?? '') || 0, load: () => found }];
  }

  const counts = new ValueCounts(values, matches, answer.aggregations);
  return {
    total: answer.hits.total.value,
    hits: answer.hits.hits
      .flatMap(secondStage)
      .sort((a, b) => b.match - a.match || b.created - a.created)
      .slice(0, limit),
    frequentValues: () => counts.frequent,
    prepareCounts: (wanted) => counts.recount(cluster, wanted, query.signal),
    countOf: (attribute) => counts.countOf(attribute),
    criterionCounts,
    similar: similarCount,
    termWeights: collectTermWeights(weighted),
  };
}
