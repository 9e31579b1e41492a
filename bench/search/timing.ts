import { TIMED_SEARCHES } from './corpus.ts';

const MOST_WARM_UP_MS = 3_000;

export interface Timing {
  milliseconds: number[];
  /** Each search's number of hits, by which the engines are checked against each other. */
  totals: number[];
}

export interface EngineRun extends Timing {
  importSeconds?: number;
}

/** Warms up on the later searches, then times each of the first ones once. */
export async function timeSearches<Search>(
  searches: Search[],
  run: (search: Search) => number | Promise<number>,
): Promise<Timing> {
  const warmUpEnd = performance.now() + MOST_WARM_UP_MS;
  for (const search of searches.slice(TIMED_SEARCHES)) if (performance.now() < warmUpEnd) await run(search);
  const timing: Timing = { milliseconds: [], totals: [] };
  for (const search of searches.slice(0, TIMED_SEARCHES)) {
    const start = performance.now();
    timing.totals.push(await run(search));
    timing.milliseconds.push(performance.now() - start);
  }
  return timing;
}
