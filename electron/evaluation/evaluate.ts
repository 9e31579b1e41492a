import { setImmediate as yieldToMessages } from 'node:timers/promises';
import { compareText, sumOf } from '#shared/collections.ts';
import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { documentKey } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { type Evaluation, NOTHING_TO_EVALUATE, type RankingFigures } from '#shared/evaluation.ts';
import type { SearchResult } from '#shared/search.ts';
import type { SearchServices } from '../app/search-services.ts';
import { searchAllStored } from '../search/middleware.ts';
import { acceptedSolutions, attributesOfAnswer, type KnownAnswer, linkedDuplicates } from './known-answers.ts';
import { MOST_STEPS, POLICIES, stepsToAnswer, type Walk } from './narrowing.ts';

const LISTED_HITS = 20;

async function tryOut(given: SearchServices, { kind, answers, incidentId, opening }: KnownAnswer) {
  const services = { ...given, ratings: given.ratings.withoutVotesOf(incidentId) };
  const request = { ...(await opening()), limit: LISTED_HITS };
  const result = await searchAllStored(services, request);
  const keys = new Set(answers.map(documentKey));
  // A document that several sources hold is listed under one of them.
  const rankIn = ({ hits }: SearchResult) =>
    hits.findIndex(({ id, source, alsoIn }) =>
      [source, ...alsoIn].some((holder) => keys.has(documentKey({ source: holder, id }))),
    ) + 1 || Number.POSITIVE_INFINITY;
  const stepsKnowing = async (values: Walk['values']) => ({
    proposed: await stepsToAnswer(services, POLICIES.proposed, { request, result, values, rankIn }),
    mostFrequent: await stepsToAnswer(services, POLICIES.mostFrequent, { request, result, values, rankIn }),
  });
  return {
    kind,
    rank: rankIn(result),
    byAnswer: await stepsKnowing(answers.slice(0, 1).flatMap((answer) => attributesOfAnswer(services, answer))),
    byIncident: await stepsKnowing(request.criteria),
  };
}

type Trial = Awaited<ReturnType<typeof tryOut>>;

const meanOf = (trials: Trial[], score: (trial: Trial) => number): number =>
  Number((sumOf(trials, score) / (trials.length || 1)).toFixed(3));

function rankingFigures(trials: Trial[]): RankingFigures {
  const recall = (within: number) => meanOf(trials, ({ rank }) => Number(rank <= within));
  const mrr = meanOf(trials, ({ rank }) => 1 / rank);
  return { queries: trials.length, r1: recall(1), r5: recall(5), r10: recall(10), mrr };
}

/** Opens each problem with a known answer as the window would, and sees where the answer stands. */
export async function evaluate(
  services: SearchServices,
  { skip, limit }: ParsedInputOf<'search.evaluate'>,
  { signal, onProgress }: CallOptions,
): Promise<Evaluation> {
  const { known, unusableLinks } = linkedDuplicates(services);
  const chosen = [...known, ...acceptedSolutions(services)]
    .sort((a, b) => compareText(b.created, a.created))
    .slice(skip, skip + limit);
  if (chosen.length === 0) throw new StudioError('not-found', NOTHING_TO_EVALUATE);

  const trials: Trial[] = [];
  for (const problem of chosen) {
    await yieldToMessages();
    signal?.throwIfAborted();
    onProgress?.({ label: `${trials.length + 1} of ${chosen.length}`, fraction: trials.length / chosen.length });
    trials.push(await tryOut(services, problem));
  }
  const guidanceBy = (knowing: 'byAnswer' | 'byIncident') => {
    const shares = (policy: keyof typeof POLICIES) =>
      Array.from({ length: MOST_STEPS + 1 }, (_, steps) =>
        meanOf(trials, (trial) => Number(trial[knowing][policy] <= steps)),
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
