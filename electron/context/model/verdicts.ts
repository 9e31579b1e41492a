import type { Verdict } from '#shared/incident-model.ts';
import type { Ground } from '../collector.ts';

/** An engineer's decision on a finding, in this incident or in others. */
export interface KnownVerdict {
  signature: string;
  verdict: Verdict;
  /** It was given in the incident that is being ranked. */
  isOwn: boolean;
  /** The number of incidents in which it was given. */
  count: number;
}

/** A decision on this very incident overrules all other evidence. */
const DECIDED = 100;

/** The verdict that holds for a finding, and what all verdicts on it add to its rank. */
export function weighVerdicts(known: KnownVerdict[]): { verdict?: Verdict; grounds: Ground[] } {
  const own = known.find(({ isOwn }) => isOwn);
  if (own?.verdict === 'cause')
    return { verdict: 'cause', grounds: [{ weight: DECIDED, why: 'Confirmed as the cause' }] };
  if (own) return { verdict: 'noise', grounds: [{ weight: -DECIDED, why: 'Marked as noise' }] };
  if (known.some(({ verdict }) => verdict === 'noise'))
    return { verdict: 'noise', grounds: [{ weight: -DECIDED, why: 'Marked as noise for good' }] };
  const [confirmed] = known;
  if (!confirmed) return { grounds: [] };
  const where = confirmed.count === 1 ? 'another incident' : `${confirmed.count} other incidents`;
  return { grounds: [{ weight: Math.min(6, 3 + confirmed.count), why: `Was the confirmed cause of ${where}` }] };
}
