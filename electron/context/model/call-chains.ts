import { entryOf, groupBy } from '#shared/collections.ts';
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

  const ownErrors = new Map<string, PlacedFinding[]>();
  for (const error of errors) {
    const touched = [error.nodeId, ...error.involves];
    // A failure to reach a peer involves that peer, but it is not the peer's own error.
    for (const id of touched)
      if (!touched.some((other) => called.has(`${other}\n${id}`))) entryOf(ownErrors, id, () => []).push(error);
  }

  const below = new Map<string, PlacedFinding[]>();
  function errorsFrom(start: string): PlacedFinding[] {
    const seen = new Set([start]);
    for (const id of seen) for (const { to } of onward.get(id) ?? []) seen.add(to);
    return [...seen].flatMap((id) => ownErrors.get(id) ?? []);
  }

  const [callers, callees] = [new Set<PlacedFinding>(), new Set<PlacedFinding>()];
  for (const { from, to, type } of calls) {
    const upstream = (ownErrors.get(from) ?? []).filter(
      ({ involves }) => type !== 'connects to' || involves.includes(to),
    );
    if (upstream.length === 0) continue;
    const downstream = entryOf(below, to, () => errorsFrom(to)).filter(
      (error) => !ownErrors.get(from)?.includes(error),
    );
    if (downstream.length === 0) continue;
    for (const error of upstream) callers.add(error);
    for (const error of downstream) callees.add(error);
  }
  return { callers, callees };
}
