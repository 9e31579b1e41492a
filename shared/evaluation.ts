/** The known answer counts as found once it is among this many first hits. */
export const GUIDED_TOP = 5;

export interface RankingFigures {
  queries: number;
  /** The share of the queries with a known answer among the first 1, 5 and 10 hits. */
  r1: number;
  r5: number;
  r10: number;
  /** The mean of 1 / rank, within 20 hits. */
  mrr: number;
}

/** After 0, 1, 2 and 3 steps of narrowing, the share of the queries whose known answer has been in the top five. */
interface GuidanceFigures {
  proposed: number[];
  mostFrequent: number[];
}

export interface Evaluation extends RankingFigures {
  duplicates: RankingFigures;
  solutions: RankingFigures;
  /** Links that lead to no stored document, or whose tickets lack the dates that say which came first. */
  unusableLinks: number;
  /** By whose values the simulated engineer chooses: the known answer's, or the incident's own. */
  guidance: { byAnswer: GuidanceFigures; byIncident: GuidanceFigures };
}

export const NOTHING_TO_EVALUATE =
  'There is nothing to measure with: no imported ticket is linked as a duplicate, and no incident has a solution.';

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

/** The figures as two tables, each with its heading row, for the window and the terminal alike. */
export function evaluationTables(evaluation: Evaluation): string[][][] {
  const { duplicates, solutions, guidance } = evaluation;
  const ranking = Object.entries({ 'Duplicate links': duplicates, 'Accepted solutions': solutions })
    .filter(([, { queries }]) => queries > 0)
    .map(([name, { queries, r1, r5, r10, mrr }]) => [
      name,
      String(queries),
      ...[r1, r5, r10].map(percent),
      mrr.toFixed(3),
    ]);
  const narrowing = Object.entries({
    'Proposed attribute, the answer’s value': guidance.byAnswer.proposed,
    'Most frequent attribute, the answer’s value': guidance.byAnswer.mostFrequent,
    'Proposed attribute, the incident’s value': guidance.byIncident.proposed,
    'Most frequent attribute, the incident’s value': guidance.byIncident.mostFrequent,
  }).map(([name, shares]) => [name, ...shares.map(percent)]);
  return [
    [['Known answers', 'Queries', 'First', 'In top 5', 'In top 10', 'MRR'], ...ranking],
    [['In the top 5 by narrowing', 'No step', '1 step', '2 steps', '3 steps'], ...narrowing],
  ];
}
