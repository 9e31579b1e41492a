import { getOrCreate, groupBy } from '#shared/collections.ts';
import type { ModelLink } from '#shared/incident-model.ts';
import type { PlacedFinding } from './times.ts';

const CALLS = new Set(['calls', 'connects to', 'reaches']);
const HOLDS = new Set(['contains', 'runs', 'offers', 'owns']);

/** Which errors have another error further down a chain of calls, and which have one further up. */
export function callChains(
  errors: PlacedFinding[],
  links: ModelLink[],
): { callers: Set<PlacedFinding>; callees: Set<PlacedFinding> } {
  const onward = groupBy(
    links.filter(({ type }) => CALLS.has(type) || HOLDS.has(type)),
    ({ from }) => from,
  );
  const calls = links.filter(({ type }) => CALLS.has(type));
  const called = new Set(calls.map(({ from, to }) => `${from}\n${to}`));

  const ownErrors = new Map<string, Set<PlacedFinding>>();
  for (const error of errors) {
    const touched = [error.nodeId, ...error.involves];
    // A failure to reach a peer involves that peer, but it is not the peer's own error.
    for (const id of touched)
      if (!touched.some((other) => called.has(`${other}\n${id}`)))
        getOrCreate(ownErrors, id, () => new Set()).add(error);
  }

  const below = new Map<string, string[]>();
  function listFailingFrom(start: string): string[] {
    const seen = new Set([start]);
    for (const id of seen) for (const { to } of onward.get(id) ?? []) seen.add(to);
    return [...seen].filter((id) => ownErrors.has(id));
  }

  const callers = new Set<PlacedFinding>();
  const callees = new Set<PlacedFinding>();
  // Each error is marked once, however many calls lead to it.
  const unmarked = new Map([...ownErrors].map(([id, own]) => [id, new Set(own)]));
  for (const { from, to, type } of calls) {
    const own = ownErrors.get(from) ?? new Set();
    const upstream = [...own].filter(({ involves }) => type !== 'connects to' || involves.includes(to));
    if (upstream.length === 0) continue;
    const failing = getOrCreate(below, to, () => listFailingFrom(to));
    if (!failing.some((id) => [...(ownErrors.get(id) ?? [])].some((error) => !own.has(error)))) continue;
    for (const error of upstream) callers.add(error);
    for (const id of failing) {
      const open = unmarked.get(id);
      for (const error of open ?? []) {
        if (own.has(error)) continue;
        callees.add(error);
        open?.delete(error);
      }
    }
  }
  return { callers, callees };
}
