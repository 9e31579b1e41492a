import { getOrCreate, groupBy } from '#shared/collections.ts';
import type { ProblemPart } from '#shared/incident-model.ts';
import { requestKey } from '../extraction/request-ids.ts';
import { shapeOfMessage } from '../providers/log/message-templates.ts';
import type { RankedFinding } from './finding-order.ts';
import type { Explanation } from './suspects.ts';
import type { PlacedFinding } from './times.ts';

/** Failures that begin in one log within this time of a cause, or within so many lines, belong to it. */
const SAME_BURST = 10_000;
const NEXT_LINES = 2;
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

/** Where a finding begins in its attachment: its time or, without times, its line. Neighbours are at most 1 apart. */
function locate({ finding: { first, line, basis } }: RankedFinding): number | undefined {
  if (first !== undefined) return first / SAME_BURST;
  return line === undefined || basis ? undefined : line / NEXT_LINES;
}

/** Finds the findings that begin beside one. */
function indexBursts(ranked: RankedFinding[]): (cause: RankedFinding) => RankedFinding[] {
  const nameSlot = ({ finding, isNoise }: RankedFinding, place: number) =>
    `${finding.attachment} ${isNoise} ${Math.floor(place)}`;
  const slots = new Map<string, Map<RankedFinding, number>>();
  for (const entry of ranked) {
    const place = locate(entry);
    if (place !== undefined) getOrCreate(slots, nameSlot(entry, place), () => new Map()).set(entry, place);
  }
  return (cause) => {
    const place = locate(cause);
    if (place === undefined || cause.finding.basis === 'state') return [];
    const near = [place - 1, place, place + 1].flatMap((slot) => [...(slots.get(nameSlot(cause, slot)) ?? [])]);
    return near.filter(([, other]) => Math.abs(other - place) <= 1).map(([entry]) => entry);
  };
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
  const findBurst = indexBursts(ranked);
  const effects = groupBy(explanations, ({ cause }) => cause);
  const byTie = new Map<string, RankedFinding[]>();
  for (const entry of ranked) for (const tie of new Set(listTies(entry))) getOrCreate(byTie, tie, () => []).push(entry);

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
    // A set goes on to the members that are added while it is walked.
    const members = new Set([cause, ...findBurst(cause)]);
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
