import { DOCUMENT_STATUSES } from '#shared/documents.ts';
import { TITLE_IMPACT } from '../ranking/bm25f.ts';
import { DAY, type MatchFormula, PREFERENCE_BONUS, SCORE_OF_ID } from '../ranking/match-formula.ts';
import type { WeightedTerm, WeightedText } from '../ranking/term-weights.ts';
import type { RepositoryQuery } from '../repository.ts';
import { allOf, anyOf, between, type Clause, EVERYTHING, NOTHING, scoring } from './clauses.ts';
import type { IndexView } from './index-view.ts';

// OpenSearch takes 1,024 clauses in a query.
const STEPPED_TERMS = 32;
const MOST_TERMS = 56;
const MOST_MENTIONS = 50;
/** The impact that is assumed for a lighter term, of which the query only asks whether it is there. */
const USUAL_IMPACT = 0.35;
/** A straight line through the square root of `withTitleShare`, for a title of usual length. */
const TITLE_SHARE = { least: 0.3, perMention: 0.15 };
const SCORE_WITHOUT_WORDS = 0.0001;
const NEARNESS_STEPS_IN_DAYS = [1, 3, 10, 30, 100, 300, 1_000];
const OLD_DAYS = 2_000;

const multiplied = (query: Clause, mode: 'sum' | 'first', factors: { filter?: Clause; weight: number }[]): Clause => ({
  function_score: { query, functions: factors, score_mode: mode, boost_mode: 'multiply' },
});

/** The documents that score at least this share of the best. */
export const reaching = (query: Clause, share: number, best: number): Clause =>
  best > 0 ? { function_score: { query, min_score: share * best } } : NOTHING;

/** The summed weight of the terms that a document holds: just what the embedded index computes. */
export const scoreByCoverage = (view: IndexView, terms: WeightedTerm[], text: string): Clause =>
  anyOf([
    ...terms.slice(0, MOST_TERMS).map((term) => scoring(view.holding(term), term.weight)),
    scoring(view.layout.withTypedId(text), SCORE_OF_ID),
  ]);

/** BM25F, in steps. */
export const scoreByStrength = (view: IndexView, terms: WeightedTerm[]): Clause =>
  anyOf(
    terms.slice(0, MOST_TERMS).flatMap((term, place) => {
      if (place >= STEPPED_TERMS) return [scoring(view.holding(term), USUAL_IMPACT * term.weight)];
      const steps = view.layout.stepsOf(term).map(({ clause, impact }) => scoring(clause, impact * term.weight));
      if (!term.attribute) return steps;
      const byValue = scoring(view.values.holding(term.attribute), TITLE_IMPACT * term.weight);
      return [{ dis_max: { queries: [anyOf(steps), byValue] } }];
    }),
  );

export const resemblanceTo = (view: IndexView, { terms, mentions }: WeightedText): Clause =>
  multiplied(scoreByStrength(view, terms), 'sum', [
    { weight: TITLE_SHARE.least },
    ...[...mentions]
      .sort((a, b) => b.weight - a.weight)
      .slice(0, MOST_MENTIONS)
      .map((term) => ({ filter: view.holding(term, 'title'), weight: TITLE_SHARE.perMention * term.weight })),
  ]);

function withNearness({ layout }: IndexView, query: Clause, formula: MatchFormula, now: number): Clause {
  const isIncident = layout.ofAudiences(DOCUMENT_STATUSES.map((status) => ({ type: 'incident', status })));
  const within = (days: number, typicalDays: number) => ({
    filter: allOf([isIncident, between(layout.dates.created, now - days * DAY, now + days * DAY)]),
    weight: formula.nearnessOf(now - typicalDays * DAY),
  });
  const steps = NEARNESS_STEPS_IN_DAYS.map((days) => within(days, days / 2));
  return multiplied(query, 'first', [...steps, within(Number.POSITIVE_INFINITY, OLD_DAYS)]);
}

/** Orders the matches about as the match formula will, so that its best are among the first. */
export function firstStageOrder(
  view: IndexView,
  { about }: RepositoryQuery,
  formula: MatchFormula,
  { matches, words, preferred }: { matches: Clause; words: Clause[]; preferred: Clause[] },
): Clause {
  const byWords = { bool: { filter: matches, should: [scoring(EVERYTHING, SCORE_WITHOUT_WORDS), ...words] } };
  const byValues = multiplied(byWords, 'sum', [
    { weight: 1 },
    ...preferred.map((filter) => ({ filter, weight: PREFERENCE_BONUS })),
  ]);
  return about?.created && words.length ? withNearness(view, byValues, formula, Date.parse(about.created)) : byValues;
}
