import { entryOf, groupBy } from '#shared/collections.ts';
import type { ProblemPart } from '#shared/incident-model.ts';
import { requestKey } from '../extraction/request-ids.ts';
import { shapeOfMessage } from '../providers/log/message-templates.ts';
import type { Explanation } from './explanations.ts';
import type { RankedFinding } from './finding-order.ts';
import type { PlacedFinding } from './times.ts';

/** Failures that begin in one log within this time of a cause belong to it. */
const SAME_BURST = 10_000;
const PEER = /^Host:/;

export interface Membership {
  cause: RankedFinding;
  part: ProblemPart;
}

/** Findings that share one of these are the same failure, seen at different levels. */
function listTies({ finding, headline, isNoise }: RankedFinding): string[] {
  const { problemKey, requestIds = [], involves } = finding;
  const certain = [`says ${shapeOfMessage(headline)}`, ...(problemKey ? [`key ${problemKey}`] : [])];
  if (isNoise) return certain;
  return [
    ...certain,
    ...requestIds.map((id) => `request ${requestKey(id)}`),
    ...involves.filter((id) => PEER.test(id)).map((id) => `peer ${id}`),
  ];
}

function isInSameBurst(cause: RankedFinding, other: RankedFinding): boolean {
  const { first, basis } = cause.finding;
  if (first === undefined || other.finding.first === undefined || basis === 'state') return false;
  return cause.isNoise === other.isNoise && Math.abs(other.finding.first - first) <= SAME_BURST;
}

function precedes(finding: PlacedFinding, cause: PlacedFinding): boolean {
  if (cause.basis === 'state') return false;
  if (finding.first !== undefined && cause.first !== undefined && finding.first !== cause.first)
    return finding.first < cause.first;
  return finding.attachment === cause.attachment && (finding.line ?? 0) < (cause.line ?? 0);
}

/** Gives each finding to the likeliest one that it is tied to. That one is the cause of their problem. */
export function groupIntoProblems(
  ranked: RankedFinding[],
  explanations: Explanation[],
): Map<RankedFinding, Membership> {
  const byFinding = new Map(ranked.map((entry) => [entry.finding, entry]));
  const byAttachment = groupBy(ranked, ({ finding }) => finding.attachment);
  const effects = groupBy(explanations, ({ cause }) => cause);
  const byTie = new Map<string, RankedFinding[]>();
  for (const entry of ranked) for (const tie of new Set(listTies(entry))) entryOf(byTie, tie, () => []).push(entry);

  function takeTied(entry: RankedFinding): RankedFinding[] {
    const tied = listTies(entry).flatMap((tie) => {
      const sharing = byTie.get(tie) ?? [];
      byTie.delete(tie);
      return sharing;
    });
    return [...tied, ...(effects.get(entry.finding) ?? []).flatMap(({ effect }) => byFinding.get(effect) ?? [])];
  }

  const memberships = new Map<RankedFinding, Membership>();
  for (const cause of ranked) {
    if (memberships.has(cause)) continue;
    const burst = byAttachment.get(cause.finding.attachment)?.filter((other) => isInSameBurst(cause, other)) ?? [];
    // A set goes on to the members that are added while it is walked.
    const members = new Set([cause, ...burst]);
    for (const member of members) {
      // What an engineer has called noise is no part of a failure that they have not.
      if (memberships.has(member) || (member.verdict === 'noise') !== (cause.verdict === 'noise')) continue;
      const part = precedes(member.finding, cause.finding) ? 'preceded' : 'followed';
      memberships.set(member, { cause, part: member === cause ? 'cause' : part });
      for (const tied of takeTied(member)) members.add(tied);
    }
  }
  return memberships;
}
