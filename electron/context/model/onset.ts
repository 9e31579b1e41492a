// When the trouble began, going by the failures that start together in logs that were free of them.
import { sumBy } from '#shared/collections.ts';
import type { PlacedFinding } from './times.ts';

/** Failures began together if a twentieth of the logs' time lies between them, within these limits. */
const LEAST_MARGIN = 2_000;
const MOST_MARGIN = 20_000;
/** Evidence is the negative logarithm of a chance: 3 is one in twenty, and 7 one in a thousand. */
const SOME_EVIDENCE = 3;
const AMPLE_EVIDENCE = 7;
/** The share of its log that must be free of a failure for it to be new. */
const LEAST_CALM = 0.15;
/** A failure has lasted if its occurrences cover this share of the time since the first. */
const LEAST_SPREAD = 0.3;
/** Occurrences within a shorter time are one burst, and tell no more than one does. */
const SHORTEST_EPISODE = 10_000;
const SURGE = 5;

export interface Onset {
  time: number;
  /** What begins within this much of the time began with the trouble. */
  margin: number;
}

/** How unlikely it is that a failure which is always there would have kept to so small a part of its log. */
function weighNovelty({ first, last = 0, period, times }: PlacedFinding): number {
  if (first === undefined || !period || times.length < 3) return 0;
  const [start, end] = period;
  if (first <= start + (end - start) * LEAST_CALM) return 0;
  if (last - first > (end - first) * LEAST_SPREAD) return times.length * Math.log((end - start) / (end - first));
  // An episode that has ended could have lain anywhere, which makes it less surprising.
  if (last - first < SHORTEST_EPISODE) return 0;
  return (times.length - 1) * Math.log((end - start) / (last - first)) - Math.log(times.length);
}

/** The earliest time with ample evidence, or else the one with most. Undefined where nothing is clearly new. */
export function findOnset(failures: PlacedFinding[]): Onset | undefined {
  const longest = failures.reduce((most, { period: [start, end] = [0, 0] }) => Math.max(most, end - start), 0);
  const margin = Math.min(MOST_MARGIN, Math.max(LEAST_MARGIN, longest / 20));
  const starts = failures
    .map((finding) => ({ time: finding.first ?? 0, evidence: weighNovelty(finding) }))
    .filter(({ evidence }) => evidence >= 1)
    .sort((a, b) => a.time - b.time);
  let best: { onset?: Onset; evidence: number } = { evidence: SOME_EVIDENCE };
  for (const [index, { time }] of starts.entries()) {
    // Each start adds at least 1, so no more than these can be needed.
    const together = starts.slice(index, index + AMPLE_EVIDENCE).filter((other) => other.time - time <= margin);
    const evidence = sumBy(together, (other) => other.evidence);
    if (evidence >= AMPLE_EVIDENCE) return { time, margin };
    if (evidence > best.evidence) best = { onset: { time, margin }, evidence };
  }
  return best.onset;
}

export const beginsAt = ({ first }: PlacedFinding, { time, margin }: Onset): boolean =>
  first !== undefined && Math.abs(first - time) <= margin;

export const findFirstSince = ({ times }: PlacedFinding, { time, margin }: Onset): number | undefined =>
  times.find(([moment]) => moment >= time - margin)?.[0];

/** It is many times as frequent since the onset as it was before. */
function surges({ times, period }: PlacedFinding, { time, margin }: Onset): boolean {
  if (!period || time <= period[0] || time >= period[1]) return false;
  const before = sumBy(times, ([moment, count]) => (moment < time - margin ? count : 0));
  const since = sumBy(times, ([, count]) => count) - before;
  return since >= SURGE && since / (period[1] - time) >= (SURGE * (before + 1)) / (time - period[0]);
}

/** It recurs, and either began with the trouble or has become far more frequent since. */
export const isPartOfTrouble = (finding: PlacedFinding, onset: Onset): boolean =>
  finding.count >= 3 && (beginsAt(finding, onset) || surges(finding, onset));

/** It occurred both well before the onset and after it. */
export const spansOnset = ({ first, last = 0 }: PlacedFinding, { time, margin }: Onset): boolean =>
  first !== undefined && first < time - 2 * margin && last >= time;
