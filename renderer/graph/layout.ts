import dagre from '@dagrejs/dagre';
import type { ModelLink } from '#shared/incident-model.ts';
import type { ModelGraph } from '#shared/model-graph.ts';

export const NODE_SIZE = { width: 190, height: 44 };

export interface Layout {
  width: number;
  height: number;
  isVertical: boolean;
  /** Each node's top left corner. */
  positions: Map<string, { x: number; y: number }>;
  links: ModelLink[];
}

function layOutIn(ids: string[], links: ModelLink[], isVertical: boolean): Layout {
  const drawing = new dagre.graphlib.Graph();
  drawing.setGraph(
    isVertical
      ? { rankdir: 'TB', nodesep: 14, edgesep: 8, ranksep: 44 }
      : { rankdir: 'LR', nodesep: 12, edgesep: 6, ranksep: 74 },
  );
  // By number, as dagre gives some characters and names in an id a meaning of their own.
  const numbers = new Map(ids.map((id, index) => [id, String(index)]));
  for (const number of numbers.values()) drawing.setNode(number, { ...NODE_SIZE });
  for (const { from, to } of links) drawing.setEdge(numbers.get(from) ?? '', numbers.get(to) ?? '', {});
  dagre.layout(drawing);
  const positions = new Map(
    [...numbers].map(([id, number]) => {
      const { x, y } = drawing.node(number);
      return [id, { x: x - NODE_SIZE.width / 2, y: y - NODE_SIZE.height / 2 }];
    }),
  );
  const { width = 0, height = 0 } = drawing.graph();
  return { width, height, isVertical, positions, links };
}

/** Lays the nodes out in layers, across or down, whichever fills a pane of that `aspect` (width by height) better. */
export function layOut(graph: ModelGraph, shown: ReadonlySet<string>, aspect: number): Layout {
  const ids = [...shown].sort();
  const links = ids.flatMap((id) => graph.linksFrom(id).filter(({ to }) => shown.has(to)));
  const [across, down] = [layOutIn(ids, links, false), layOutIn(ids, links, true)];
  const extent = ({ width, height }: Layout) => Math.max(width / aspect, height);
  return extent(down) < extent(across) ? down : across;
}
