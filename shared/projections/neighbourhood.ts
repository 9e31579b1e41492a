import type { ModelGraph } from '../model-graph.ts';

const ROOM = { least: 10, usual: 24, most: 36 };
const ANCESTOR_STEPS = 6;
const NODES_PER_EXPANSION = 20;

/** The nodes above one, nearest first: enough to see where it sits. */
export function ancestorsOf(graph: ModelGraph, id: string): string[] {
  const chain = [id];
  while (chain.length <= ANCESTOR_STEPS) {
    const parents = graph
      .linksTo(chain.at(-1) ?? id)
      .map(({ from }) => from)
      .filter((parent) => !chain.includes(parent));
    const parent = parents.find((candidate) => graph.severityOf(candidate)) ?? parents[0];
    if (!parent) break;
    chain.push(parent);
  }
  return chain.slice(1);
}

/** The next of a node's folded neighbours, failing ones first. */
export function foldedNeighbours(
  graph: ModelGraph,
  id: string,
  shown: ReadonlySet<string>,
  most = NODES_PER_EXPANSION,
): string[] {
  const folded = graph.neighboursOf(id).filter((neighbour) => !shown.has(neighbour));
  return [
    ...folded.filter((other) => graph.severityOf(other)),
    ...folded.filter((other) => !graph.severityOf(other)),
  ].slice(0, most);
}

/** What the graph opens on: the likeliest causes with the way to them, and their neighbours while there is room. */
export function openingNodes(graph: ModelGraph, nodesThatFit = ROOM.usual): Set<string> {
  const { nodes, findings } = graph.model;
  const room = Math.max(ROOM.least, Math.min(ROOM.most, nodesThatFit));
  if (nodes.length <= room) return new Set(graph.nodes.keys());
  const shown = new Set<string>();
  for (const { nodeId, involves } of findings) {
    if (shown.size >= room) break;
    for (const id of [nodeId, ...involves, ...ancestorsOf(graph, nodeId)]) shown.add(id);
  }
  if (shown.size === 0) {
    const roots = nodes
      .filter(({ id }) => graph.linksTo(id).length === 0)
      .sort((a, b) => graph.linksFrom(b.id).length - graph.linksFrom(a.id).length);
    for (const { id } of (roots.length ? roots : nodes).slice(0, room / 2)) shown.add(id);
  }
  // A set visits what is added while it is being walked, so this goes outwards ring by ring.
  for (const id of shown) {
    if (shown.size >= room) break;
    for (const neighbour of foldedNeighbours(graph, id, shown, Math.min(room / 3, room - shown.size)))
      shown.add(neighbour);
  }
  return shown;
}
