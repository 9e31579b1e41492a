import type { Viewport } from 'reactflow';
import { type Layout, NODE_SIZE } from '#shared/projections/graph-layout.ts';

export interface Size {
  width: number;
  height: number;
}

const MARGIN = 16;
/** Kept free at the bottom, for the graph's buttons. */
const TOOLS_HEIGHT = 28;
/** Below this zoom, labels cannot be read. */
const READABLE = 0.72;

/** The whole graph where that can be read; otherwise the part around `focusId`, with no more empty space than needed. */
export function openingViewport(layout: Layout, { width, height }: Size, focusId: string | undefined): Viewport {
  const pane = { width, height: height - TOOLS_HEIGHT };
  const fit = Math.min((pane.width - 2 * MARGIN) / layout.width, (pane.height - 2 * MARGIN) / layout.height);
  const zoom = Math.max(READABLE, Math.min(1.1, fit));
  const [firstCorner = { x: 0, y: 0 }] = [...layout.positions.values()].sort((a, b) =>
    layout.isVertical ? a.y - b.y : a.x - b.x,
  );
  const focus = layout.positions.get(focusId ?? '') ?? firstCorner;

  function offset(side: keyof Size, corner: number): number {
    const spare = pane[side] - layout[side] * zoom;
    if (spare >= 0) return spare / 2;
    return Math.min(MARGIN, Math.max(spare - MARGIN, pane[side] / 2 - (corner + NODE_SIZE[side] / 2) * zoom));
  }
  return { zoom, x: offset('width', focus.x), y: offset('height', focus.y) };
}

export function isInView(layout: Layout, pane: Size, { x, y, zoom }: Viewport, id: string): boolean {
  const corner = layout.positions.get(id);
  if (!corner) return true;
  const left = corner.x * zoom + x;
  const top = corner.y * zoom + y;
  return (
    left >= 0 && top >= 0 && left + NODE_SIZE.width * zoom <= pane.width && top + NODE_SIZE.height * zoom <= pane.height
  );
}
