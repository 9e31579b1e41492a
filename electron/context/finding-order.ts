import { compareText } from '#shared/collections.ts';
import type { Finding } from '#shared/incident-model.ts';
import { isoTime } from '../intake/dates.ts';
import type { CollectedFinding } from './collector.ts';

type PlacedFinding = CollectedFinding & { attachment: string };

const firstTime = ({ occurrences }: PlacedFinding) => occurrences?.first ?? Number.MAX_SAFE_INTEGER;

/** Errors before warnings; then the deepest cause; then the earliest. */
export function rankFindings(findings: PlacedFinding[]): Finding[] {
  return [...findings]
    .sort(
      (a, b) =>
        compareText(a.severity, b.severity) ||
        (b.causeDepth ?? 0) - (a.causeDepth ?? 0) ||
        firstTime(a) - firstTime(b) ||
        compareText(a.nodeId + a.message, b.nodeId + b.message),
    )
    .map(({ occurrences, causeDepth = 0, ...finding }, index) => ({
      id: `F${index + 1}`,
      ...finding,
      ...(occurrences &&
        occurrences.clock !== 'no-year' && {
          firstSeen: isoTime(occurrences.first),
          lastSeen: isoTime(occurrences.last),
        }),
      why: causeDepth > 1 ? ['The root of a chain of causes'] : causeDepth ? ['Names an exception'] : [],
    }));
}
