import { setImmediate as yieldToMessages } from 'node:timers/promises';
import { compareText, sumBy } from '#shared/collections.ts';
import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { documentKey } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { type Evaluation, NOTHING_TO_EVALUATE, type RankingFigures } from '#shared/evaluation.ts';
import type { SearchResult } from '#shared/search.ts';
import { requireAllAnswered } from '../search/outcomes.ts';
import type { Searcher } from '../search/searcher.ts';
import { commonAttributes, findDocument } from '../sources/embedded/documents.ts';
import type { Database } from '../store/database.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import type { KnownAnswer, KnownAnswers } from './known-answers.ts';
import { MOST_STEPS, POLICIES, stepsToAnswer, type Walk } from './narrowing.ts';

const LISTED_HITS = 20;

async function tryOut(db: Database, catalogue: Catalogue, searcher: Searcher, { kind, answers, opening }: KnownAnswer) {
  const request = { ...(await opening()), limit: LISTED_HITS };
  const result = requireAllAnswered(await searcher.searchStored(request));
  const keys = new Set(answers.map(documentKey));
  // A document that several sources hold is listed under one of them.
  const rankIn = ({ hits }: SearchResult) =>
    hits.findIndex(({ id, source, alsoIn }) =>
      [source, ...alsoIn].some((holder) => keys.has(documentKey({ source: holder, id }))),
    ) + 1 || Number.POSITIVE_INFINITY;
  const stepsKnowing = async (values: Walk['values']) => ({
    proposed: await stepsToAnswer(catalogue, searcher, POLICIES.proposed, { request, result, values, rankIn }),
    mostFrequent: await stepsToAnswer(catalogue, searcher, POLICIES.mostFrequent, { request, result, values, rankIn }),
  });
  const firstAnswer = answers[0] && findDocument(db, answers[0]);
  return {
    kind,
    rank: rankIn(result),
    byAnswer: await stepsKnowing(firstAnswer ? commonAttributes(catalogue, firstAnswer) : []),
    byIncident: await stepsKnowing(request.criteria),
  };
}

type Trial = Awaited<ReturnType<typeof tryOut>>;

const averageOver = (trials: Trial[], score: (trial: Trial) => number): number =>
  Number((sumBy(trials, score) / (trials.length || 1)).toFixed(3));

function rankingFigures(trials: Trial[]): RankingFigures {
  const recall = (within: number) => averageOver(trials, ({ rank }) => Number(rank <= within));
  const mrr = averageOver(trials, ({ rank }) => 1 / rank);
  return { queries: trials.length, r1: recall(1), r5: recall(5), r10: recall(10), mrr };
}

/** Opens each problem with a known answer as the window would, and sees where the answer stands. */
export async function evaluate(
  db: Database,
  catalogue: Catalogue,
  searcher: Searcher,
  { known, unusableLinks }: KnownAnswers,
  { skip, limit }: ParsedInputOf<'search.evaluate'>,
  { signal, onProgress }: CallOptions,
): Promise<Evaluation> {
  const chosen = [...known].sort((a, b) => compareText(b.created, a.created)).slice(skip, skip + limit);
  if (chosen.length === 0) throw new StudioError('not-found', NOTHING_TO_EVALUATE);

  const trials: Trial[] = [];
  for (const problem of chosen) {
    await yieldToMessages();
    signal?.throwIfAborted();
    onProgress?.({ label: `${trials.length + 1} of ${chosen.length}`, fraction: trials.length / chosen.length });
    trials.push(await tryOut(db, catalogue, searcher.withoutVotesOf(problem.incidentId), problem));
  }
  const guidanceBy = (knowing: 'byAnswer' | 'byIncident') => {
    const shares = (policy: keyof typeof POLICIES) =>
      Array.from({ length: MOST_STEPS + 1 }, (_, steps) =>
        averageOver(trials, (trial) => Number(trial[knowing][policy] <= steps)),
      );
    return { proposed: shares('proposed'), mostFrequent: shares('mostFrequent') };
  };
  return {
    ...rankingFigures(trials),
    duplicates: rankingFigures(trials.filter(({ kind }) => kind === 'duplicates')),
    solutions: rankingFigures(trials.filter(({ kind }) => kind === 'solutions')),
    unusableLinks,
    guidance: { byAnswer: guidanceBy('byAnswer'), byIncident: guidanceBy('byIncident') },
  };
}
