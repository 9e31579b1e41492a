import { getOrCreate } from '#shared/collections.ts';
import { type CollectedContext, type CollectedNode, ContextCollector } from '../collector.ts';
import { requestKey } from '../extraction/request-ids.ts';
import { requestNode } from '../infrastructure-nodes.ts';
import type { PlacedFinding } from './times.ts';

const MOST_NEW_REQUESTS = 10;

/** Links each request to where logs say that it failed. An id that only one attachment knows gets no node. */
export function requestContext(nodes: CollectedNode[], findings: PlacedFinding[]): CollectedContext {
  const collector = new ContextCollector();
  const known = new Map(nodes.flatMap(({ id, answersTo }) => answersTo.map((alias) => [alias, id] as const)));
  const byRequest = new Map<string, Set<PlacedFinding>>();
  for (const finding of findings) {
    for (const id of finding.requestIds ?? []) getOrCreate(byRequest, requestKey(id), () => new Set()).add(finding);
  }
  let added = 0;
  for (const [key, all] of byRequest) {
    const isShared = new Set([...all].map(({ attachment }) => attachment)).size > 1;
    const request =
      known.get(`request:${key}`) ??
      (isShared && added++ < MOST_NEW_REQUESTS
        ? requestNode(collector, [key], { label: `Request ${key.slice(0, 8)}`, properties: { ID: key } })
        : undefined);
    for (const { nodeId, involves } of all) {
      const writer = [...involves, nodeId].find((id) => /^(Component|Service):/.test(id));
      collector.link(request, writer ?? nodeId, 'reaches');
    }
  }
  return collector.collected();
}
