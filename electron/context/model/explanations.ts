// Which findings follow from which, where only names, request ids and times link them.

import { parse } from 'node:path';
import { getOrCreate, groupBy } from '#shared/collections.ts';
import { requestKey } from '../extraction/request-ids.ts';
import { compareRoles, isFailedCall, mayBeCause } from './roles.ts';
import { explainBySequence } from './sequences.ts';
import { ServiceNames } from './service-names.ts';
import type { Explanation, Suspect } from './suspects.ts';
import type { PlacedFinding } from './times.ts';

/** How long before or after a complaint the callee's own failure may lie. Clocks differ a little. */
const CALLEE_LEADS = 600_000;
const CLOCKS_DIFFER = 30_000;
const TEXT_CHARS = 1_500;
/** A cause is looked for among this many of a service's likeliest findings. */
const MOST_CAUSES = 20;

const readText = ({ message, example = '' }: PlacedFinding): string =>
  `${message.slice(0, TEXT_CHARS)}\n${example.slice(0, TEXT_CHARS)}`;

const overlapInTime = (cause: PlacedFinding, effect: PlacedFinding): boolean =>
  (cause.first ?? 0) <= (effect.last ?? Number.POSITIVE_INFINITY) + CLOCKS_DIFFER &&
  (cause.last ?? Number.POSITIVE_INFINITY) >= (effect.first ?? 0) - CALLEE_LEADS;

/** Output without times or levels is known by its file. */
const nameService = ({ service, basis, attachment }: PlacedFinding): string =>
  service ?? (basis === 'statement' ? parse(attachment).name : '');

const isTroubled = ({ role }: Suspect): boolean => role !== 'remark';

/** A complaint about another service is explained by that service's own likeliest failure. */
function explainByName(ranked: Suspect[]): Explanation[] {
  const byService = groupBy(ranked.filter(isTroubled), ({ finding }) => nameService(finding));
  byService.delete('');
  const names = new ServiceNames([...byService.keys()]);
  return ranked.flatMap(({ finding: effect, role }) => {
    const caller = nameService(effect);
    if (!caller || byService.size === Number(byService.has(caller))) return [];
    return names.findIn(readText(effect), caller, isFailedCall(role)).flatMap((service) => {
      const likeliest = byService.get(service)?.slice(0, MOST_CAUSES);
      const cause = likeliest?.find(({ finding }) => overlapInTime(finding, effect))?.finding;
      if (!cause) return [];
      const because = `${caller} complains about this service`;
      return { cause, effect, because, therefore: `Follows from a failure of ${service}` };
    });
  });
}

/** Of the failures of one request, the one that passes least on came first. */
function explainByRequest(ranked: Suspect[]): Explanation[] {
  const byRequest = new Map<string, Set<Suspect>>();
  for (const suspect of ranked.filter(isTroubled))
    for (const id of suspect.finding.requestIds ?? [])
      getOrCreate(byRequest, requestKey(id), () => new Set()).add(suspect);
  const explanations = new Map<Suspect, Explanation>();
  for (const sharing of byRequest.values()) {
    const [cause, ...effects] = [...sharing].sort(
      (a, b) => compareRoles(a.role, b.role) || (a.finding.first ?? 0) - (b.finding.first ?? 0),
    );
    for (const effect of effects) {
      if (!cause || !mayBeCause(cause.role)) break;
      if (cause.finding.service === effect.finding.service && cause.role === effect.role) continue;
      getOrCreate(explanations, effect, () => ({
        cause: cause.finding,
        effect: effect.finding,
        because: 'Where a failing request began to fail',
        therefore: 'Follows from another failure of the same request',
      }));
    }
  }
  return [...explanations.values()];
}

/** `ranked` holds no noise, and has the likeliest first. Two findings that blame one another explain nothing. */
export function findExplanations(ranked: Suspect[]): Explanation[] {
  const linked = [...explainByName(ranked), ...explainByRequest(ranked)];
  const all = [...linked, ...explainBySequence(ranked, new Set(linked.map(({ effect }) => effect)))];
  const causes = new Map<PlacedFinding, Set<PlacedFinding>>();
  for (const { cause, effect } of all) getOrCreate(causes, effect, () => new Set()).add(cause);
  return all.filter(({ cause, effect }) => !causes.get(cause)?.has(effect));
}
