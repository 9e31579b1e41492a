// Which findings follow from which, where only names, request ids and times link them.
import { entryOf, groupBy } from '#shared/collections.ts';
import { formatDuration, wordsOfName } from '#shared/wording.ts';
import { requestKey } from '../extraction/request-ids.ts';
import { FAILED_CALL, MECHANISM, STRAIN, WRAPPER } from '../failures/vocabulary.ts';
import type { PlacedFinding } from './times.ts';

/** A slowdown explains the failed calls that begin within this time. */
const STRAIN_LASTS = 120_000;
/** How long before or after a complaint the callee's own failure may lie. Clocks differ a little. */
const CALLEE_LEADS = 600_000;
const CLOCKS_DIFFER = 30_000;
const TEXT_CHARS = 1_500;

/** The ending that a replica's name has beyond its service's. */
const REPLICA_SUFFIX = /(?:[-_](?:[a-z\d]{5,10}-[a-z\d]{5}$|\d+$))/;
const GENERAL_WORDS = new Set(
  'app application service svc server api log logs out output error errors stdout stderr system main debug console messages syslog container pod'.split(
    ' ',
  ),
);

export interface Explanation {
  cause: PlacedFinding;
  effect: PlacedFinding;
  /** Said of the cause, and of the effect. */
  because: string;
  therefore: string;
}

const readText = ({ message, example = '' }: PlacedFinding): string => `${message}\n${example.slice(0, TEXT_CHARS)}`;
const isFailedCall = (finding: PlacedFinding): boolean => FAILED_CALL.test(readText(finding));
const passesOn = (finding: PlacedFinding): boolean =>
  isFailedCall(finding) || (WRAPPER.test(finding.message) && !MECHANISM.test(finding.message));

/** The ways in which others may write a service's name: `order-service` is also `orderservice` and `order`. */
function listSpellings(service: string): { full: string; short: string } {
  const words = wordsOfName(service.replace(REPLICA_SUFFIX, ''));
  const telling = words.filter((word) => !GENERAL_WORDS.has(word)).join('');
  return { full: telling ? words.join('') : '', short: telling.replace(/(?:service|server|svc)$/, '') };
}

/** The names in a text, each in one piece and in lower case, as `listSpellings` gives them. */
function listNames(text: string): Set<string> {
  const withoutFrames = text.replace(/^\s+at .*$/gm, '');
  const names = withoutFrames.match(/[A-Za-z][\w-]{2,80}/g) ?? [];
  return new Set(names.map((name) => name.replace(REPLICA_SUFFIX, '').replace(/[-_]/g, '').toLowerCase()));
}

const overlapInTime = (cause: PlacedFinding, effect: PlacedFinding): boolean =>
  (cause.first ?? 0) <= (effect.last ?? Number.POSITIVE_INFINITY) + CLOCKS_DIFFER &&
  (cause.last ?? Number.POSITIVE_INFINITY) >= (effect.first ?? 0) - CALLEE_LEADS;

/** A complaint about another service is explained by that service's own likeliest failure. */
function explainByName(ranked: PlacedFinding[]): Explanation[] {
  const byService = groupBy(ranked, ({ service }) => service ?? '');
  byService.delete('');
  if (byService.size < 2) return [];
  const services = [...byService.keys()].map((service) => ({ service, ...listSpellings(service) }));
  return ranked.flatMap((effect) => {
    if (!effect.service) return [];
    const own = listSpellings(effect.service).full;
    const names = listNames(readText(effect));
    const others = services.filter(({ full }) => full && full !== own);
    const named = others.filter(({ full }) => names.has(full));
    // A short name such as `cart` is also a plain word, so it counts only where a call failed.
    const hinted = named.length || !isFailedCall(effect) ? named : others.filter(({ short }) => names.has(short));
    return hinted.flatMap(({ service }) => {
      const cause = byService.get(service)?.find((found) => isTroubled(found) && overlapInTime(found, effect));
      if (!cause) return [];
      const because = `${effect.service} complains about this service`;
      return { cause, effect, because, therefore: `Follows from a failure of ${service}` };
    });
  });
}

const isTroubled = ({ severity, message, causeDepth }: PlacedFinding): boolean =>
  severity === 'error' || Boolean(causeDepth) || [MECHANISM, STRAIN, FAILED_CALL].some((words) => words.test(message));

/** Of the failures of one request in several services, the one that passes nothing on came first. */
function explainByRequest(ranked: PlacedFinding[]): Explanation[] {
  const byRequest = new Map<string, Set<PlacedFinding>>();
  for (const finding of ranked)
    for (const id of finding.requestIds ?? []) entryOf(byRequest, requestKey(id), () => new Set()).add(finding);
  const relays = new Set(ranked.filter(({ requestIds }) => requestIds?.length).filter(passesOn));
  const explanations = new Map<PlacedFinding, Explanation>();
  for (const sharing of byRequest.values()) {
    const [cause, ...effects] = [...sharing]
      .filter(isTroubled)
      .sort((a, b) => Number(relays.has(a)) - Number(relays.has(b)) || (a.first ?? 0) - (b.first ?? 0));
    for (const effect of effects) {
      if (!cause || (cause.service === effect.service && !relays.has(effect))) continue;
      const therefore = 'Follows from an earlier failure of the same request';
      entryOf(explanations, effect, () => ({
        cause,
        effect,
        because: 'Where a failing request began to fail',
        therefore,
      }));
    }
  }
  return [...explanations.values()];
}

/** A stall or a shortage explains the time-outs and lost connections that begin just after it. */
function explainByStrain(ranked: PlacedFinding[]): Explanation[] {
  const strains = ranked.filter(({ message, first }) => first !== undefined && STRAIN.test(message));
  if (strains.length === 0) return [];
  return ranked.flatMap((effect) => {
    const began = effect.first;
    if (began === undefined || strains.includes(effect) || MECHANISM.test(effect.message) || !passesOn(effect))
      return [];
    const cause = strains.find(({ first = 0 }) => first <= began && began - first <= STRAIN_LASTS);
    if (!cause) return [];
    const lead = began - (cause.first ?? 0);
    const because = `A slowdown or shortage ${lead < 1_000 ? 'just' : formatDuration(lead)} before the failures`;
    return { cause, effect, because, therefore: 'Follows a slowdown or shortage' };
  });
}

/** `ranked` holds no noise, and has the likeliest first. Two findings that blame one another explain nothing. */
export function findExplanations(ranked: PlacedFinding[]): Explanation[] {
  const all = [...explainByName(ranked), ...explainByRequest(ranked), ...explainByStrain(ranked)];
  const byEffect = groupBy(all, ({ effect }) => effect);
  return all.filter(({ cause, effect }) => !byEffect.get(cause)?.some((other) => other.cause === effect));
}
