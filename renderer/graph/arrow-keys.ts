import type { Layout } from '#shared/projections/graph-layout.ts';

const DIRECTIONS: Record<string, { x: number; y: number }> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** A node straight ahead is preferred to a nearer one off to the side. */
const SIDEWAYS_COST = 3;

/** The node that a key leads to, if it is an arrow and a node lies that way. */
export function findNodeTowards({ positions }: Layout, fromId: string, key: string): string | undefined {
  const from = positions.get(fromId);
  const direction = DIRECTIONS[key];
  if (!from || !direction) return undefined;
  const reachable = [...positions].flatMap(([id, to]) => {
    const x = to.x - from.x;
    const y = to.y - from.y;
    const ahead = x * direction.x + y * direction.y;
    const aside = Math.abs(x * direction.y + y * direction.x);
    return ahead > 0 ? [{ id, cost: ahead + SIDEWAYS_COST * aside }] : [];
  });
  return reachable.sort((a, b) => a.cost - b.cost)[0]?.id;
}
