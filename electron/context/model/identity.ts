import { getOrCreate } from '#shared/collections.ts';
import type { CollectedNode } from '../collector.ts';

/**
 * Maps each node's id to that of the node which it turns out to be. A reference that fits several nodes, such as an
 * address shared by two host names, joins none of them.
 */
export function resolveIdentities(nodes: CollectedNode[]): (id: string) => string {
  const claimants = new Map<string, Set<string>>();
  for (const { id, answersTo } of nodes) {
    for (const alias of answersTo) getOrCreate(claimants, alias, () => new Set()).add(id);
  }
  const sameAs = new Map<string, string>();
  function resolveId(id: string): string {
    const next = sameAs.get(id);
    return next === undefined ? id : resolveId(next);
  }

  // Requests that share any id are one.
  for (const [alias, [first = '', ...others]] of claimants) {
    for (const other of alias.startsWith('request:') ? others : [])
      if (resolveId(other) !== resolveId(first)) sameAs.set(resolveId(other), resolveId(first));
  }
  // One joining can leave a single claimant where there were two, so this goes on until nothing changes.
  const uncertain = nodes.filter(({ mayBe }) => mayBe.length > 0);
  for (let joined = -1; joined < sameAs.size; ) {
    joined = sameAs.size;
    for (const { id, mayBe } of uncertain) {
      if (sameAs.has(id)) continue;
      const candidates = mayBe.map((alias) =>
        [...new Set([...(claimants.get(alias) ?? [])].map(resolveId))].filter((other) => other !== id),
      );
      const [only] = candidates.find(({ length }) => length === 1) ?? [];
      if (only) sameAs.set(id, only);
    }
  }
  return resolveId;
}
