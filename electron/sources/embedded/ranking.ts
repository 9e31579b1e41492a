import type { CriterionMode } from '#shared/search.ts';
import { planQuery } from '../../vocabulary/query-plan.ts';
import { idTermOf } from '../../vocabulary/terms.ts';
import { groupCriteria } from '../criteria.ts';
import { MatchFormula, RELEVANT_COVERAGE, SIMILAR_SCORE } from '../ranking/match-formula.ts';
import { type WeightedQuery, weighSubject, weighTyped } from '../ranking/term-weights.ts';
import type { RepositoryQuery } from '../repository.ts';
import { type Bitset, countBoth, hasBit, keepOnly, membersOf, removeAll, unionOf } from './bitset.ts';
import { audienceTable } from './columns.ts';
import type { SegmentView } from './segment-view.ts';
import type { Place, Snapshot } from './snapshot.ts';
import { gatherStatistics } from './term-statistics.ts';
import { matchSubject, matchTyped, type TextMatch } from './text-match.ts';
import { TopList } from './top-list.ts';

const IS_INCIDENT = audienceTable((type) => type === 'incident');

export interface Ranked extends Place {
  match: number;
  created: number;
}

export const byMatchThenNewest = (a: Ranked, b: Ranked): number => b.match - a.match || b.created - a.created;

/** One query's verdict on a segment. */
interface Verdict {
  view: SegmentView;
  visible: Bitset;
  matched: Bitset;
  similar: number;
  best: Ranked[];
}

/** Made once for all embedded sources. */
export interface Ranking extends WeightedQuery {
  verdicts: Verdict[];
  formula: MatchFormula;
}

interface Evidence {
  typed?: TextMatch;
  subject?: TextMatch;
  preferred: Bitset[];
}

function pickBest(
  view: SegmentView,
  matched: Bitset,
  evidence: Evidence,
  formula: MatchFormula,
  limit: number,
): Ranked[] {
  if (limit === 0) return [];
  const members = membersOf(matched, view.roomForMembers());
  if (members.length === 0) return [];
  const typed = evidence.typed?.scores();
  const subject = evidence.subject?.scores();
  const { preferred } = evidence;
  const { created, audiences } = view.columns;
  const best = new TopList<Ranked>(limit, (a, b) => byMatchThenNewest(a, b) < 0);
  let leastMatch = -1;
  let leastCreated = 0;
  // Backwards, as later documents tend to be newer and win the ties.
  for (let at = members.length - 1; at >= 0; at--) {
    const document = members[at]!;
    let held = 0;
    for (let group = 0; group < preferred.length; group++) held += hasBit(preferred[group]!, document);
    const typedScore = typed ? typed[document]! : 0;
    const subjectScore = subject ? subject[document]! : 0;
    const atMost = formula.matchOf(typedScore, subjectScore, held, formula.nearest);
    if (atMost < leastMatch || (atMost === leastMatch && !(created[document]! > leastCreated))) continue;
    const nearness = formula.nearnessOf(IS_INCIDENT[audiences[document]!] ? created[document]! : Number.NaN);
    const match = formula.matchOf(typedScore, subjectScore, held, nearness);
    if (match < leastMatch) continue;
    best.offer({ view, document, match, created: created[document] || 0 });
    const last = best.items[limit - 1];
    if (last) ({ match: leastMatch, created: leastCreated } = last);
  }
  return best.items;
}

export function rank(snapshot: Snapshot, query: RepositoryQuery): Ranking {
  const { text, about, criteria, onlySimilar, limit } = query;
  const statistics = gatherStatistics(snapshot, query);
  const typedTerms = weighTyped(statistics, planQuery(snapshot.catalogue, text, ''));
  const subject = weighSubject(statistics, planQuery(snapshot.catalogue, about?.title ?? '', about?.body ?? ''));
  const scored = [...snapshot.visible(query)].map(([view, visible]) => ({
    view,
    visible,
    typed: text.trim() ? matchTyped(view, typedTerms, idTermOf(text), visible) : undefined,
    resemblance: about || onlySimilar ? matchSubject(view, subject, visible) : undefined,
  }));
  const least = (share: number, kind: 'typed' | 'resemblance') =>
    Math.max(Number.MIN_VALUE, ...scored.map((segment) => share * (segment[kind]?.greatest ?? 0)));
  const leastCoverage = least(RELEVANT_COVERAGE, 'typed');
  const leastSimilar = least(SIMILAR_SCORE, 'resemblance');
  const formula = new MatchFormula(query);

  const verdicts = scored.map(({ view, visible, typed, resemblance }): Verdict => {
    const holders = (mode: CriterionMode) =>
      groupCriteria(criteria, mode).map((group) => group.map((criterion) => view.holdersOf(criterion)).reduce(unionOf));
    const matched = holders('excluded').reduce(removeAll, holders('required').reduce(keepOnly, visible.slice()));
    if (typed) keepOnly(matched, typed.reaching(leastCoverage));
    const similar = resemblance?.reaching(leastSimilar);
    if (similar && onlySimilar) keepOnly(matched, similar);
    const evidence = { typed, subject: resemblance, preferred: holders('preferred') };
    const best = pickBest(view, matched, evidence, formula, limit);
    return { view, visible, matched, best, similar: similar ? countBoth(similar, visible) : 0 };
  });
  return { verdicts, typedTerms, subject, formula };
}
