import dagre from '@dagrejs/dagre';
import { getOrCreate, groupBy } from '../collections.ts';
import type { ModelLink } from '../incident-model.ts';
import type { ModelGraph } from '../model-graph.ts';

export const NODE_SIZE = { width: 190, height: 44 };

export interface Layout {
  width: number;
  height: number;
  isVertical: boolean;
  /** Each node's top left corner. */
  positions: Map<string, { x: number; y: number }>;
  links: (ModelLink & { label?: string })[];
  /** The boxes around groups, outer ones first. */
  frames: { label: string; x: number; y: number; width: number; height: number }[];
}

/** The names of the groups that a node is in, the outermost first. */
export type GroupsOf = (id: string) => string[];

/** A fan of links of one type is labelled once, in its middle. */
const labelled = (links: ModelLink[]): Layout['links'] =>
  [...groupBy(links, ({ from, type }) => `${from}\n${type}`).values()].flatMap((fan) =>
    fan.map((link, index) => (fan.length <= 2 || index === fan.length >> 1 ? { ...link, label: link.type } : link)),
  );

function layOutIn(ids: string[], links: ModelLink[], isVertical: boolean, groupsOf?: GroupsOf): Layout {
  const drawing = new dagre.graphlib.Graph({ compound: groupsOf !== undefined });
  drawing.setGraph(
    isVertical
      ? { rankdir: 'TB', nodesep: 14, edgesep: 8, ranksep: 44 }
      : { rankdir: 'LR', nodesep: 12, edgesep: 6, ranksep: 74 },
  );
  // By number, as dagre gives some characters and names in an id a meaning of their own.
  const numbers = new Map(ids.map((id, index) => [id, String(index)]));
  for (const number of numbers.values()) drawing.setNode(number, { ...NODE_SIZE });
  for (const { from, to } of links) drawing.setEdge(numbers.get(from) ?? '', numbers.get(to) ?? '', {});
  const groups = new Map<string, { number: string; label: string }>();
  for (const [id, number] of groupsOf ? numbers : []) {
    const path = groupsOf?.(id) ?? [];
    const chain = path.map(
      (label, depth) =>
        getOrCreate(groups, path.slice(0, depth + 1).join('\n'), () => ({ number: `g${groups.size}`, label })).number,
    );
    for (const [depth, group] of chain.entries())
      drawing.setNode(group, {}).setParent(chain[depth + 1] ?? number, group);
  }
  // Groups need room for their names.
  if (groups.size) drawing.setGraph({ ...drawing.graph(), nodesep: 30, edgesep: 20, ranksep: isVertical ? 44 : 36 });
  dagre.layout(drawing);
  const frames = [...groups.values()].map(({ number, label }) => {
    const { x, y, width, height } = drawing.node(number);
    return { label, x: x - width / 2, y: y - height / 2, width, height };
  });
  const positions = new Map(
    [...numbers].map(([id, number]) => {
      const { x, y } = drawing.node(number);
      return [id, { x: x - NODE_SIZE.width / 2, y: y - NODE_SIZE.height / 2 }];
    }),
  );
  const { width = 0, height = 0 } = drawing.graph();
  return { width, height, isVertical, positions, links: labelled(links), frames };
}

/** Lays the nodes out in layers, across or down, whichever fills a pane of that `aspect` (width by height) better. */
export function layOut(graph: ModelGraph, shown: ReadonlySet<string>, aspect: number, groupsOf?: GroupsOf): Layout {
  const ids = [...shown].sort();
  const links = ids.flatMap((id) => graph.linksFrom(id).filter(({ to }) => shown.has(to)));
  const across = layOutIn(ids, links, false, groupsOf);
  const down = layOutIn(ids, links, true, groupsOf);
  const extent = ({ width, height }: Layout) => Math.max(width / aspect, height);
  return extent(down) < extent(across) ? down : across;
}
