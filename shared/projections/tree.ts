import { groupBy, uniqueBy } from '../collections.ts';
import type { IncidentModel, ModelNode, Severity } from '../incident-model.ts';
import { ModelGraph } from '../model-graph.ts';
import type { TreeRule } from '../tree-rules.ts';
import { sentenceCase } from '../wording.ts';

/** Children are put into folders only when there are more than this many. */
const FEW_CHILDREN = 8;
const MOST_OPENED = 60;

export interface TreeItem {
  /** Its path, as one node may stand in several places. */
  key: string;
  label: string;
  /** Absent for a folder. */
  node?: ModelNode;
  /** The type of the link from its parent. */
  via?: string;
  /** For a folder, the nodes in it. */
  size?: number;
  /** 2 with an error at or below it, 1 with a warning, else 0. */
  urgency: number;
  children(): TreeItem[];
}

interface Step {
  node: ModelNode;
  via?: string;
}

const byLabel = new Intl.Collator('en', { numeric: true }).compare;

function reachable(starts: string[], next: (id: string) => Step[], seen = new Set<string>()): Set<string> {
  const queue = starts.filter((id) => !seen.has(id));
  for (const id of queue) seen.add(id);
  for (const id of queue) {
    for (const { node } of next(id)) if (!seen.has(node.id) && seen.add(node.id)) queue.push(node.id);
  }
  return seen;
}

/** The top level of the tree. Deeper levels are worked out when asked for, and a cycle ends where it closes. */
export function projectTree(model: IncidentModel, rule: TreeRule, graph = new ModelGraph(model)): TreeItem[] {
  const isShown = (node: ModelNode | undefined): node is ModelNode =>
    node !== undefined && !rule.hiddenKinds.includes(node.kind);
  const steps = (id: string, direction: TreeRule['direction']): Step[] =>
    [
      ...(direction === 'backward' ? [] : graph.linksFrom(id).map(({ to, type }) => ({ other: to, type }))),
      ...(direction === 'forward' ? [] : graph.linksTo(id).map(({ from, type }) => ({ other: from, type }))),
    ].flatMap(({ other, type }) => {
      const node = graph.nodes.get(other);
      return isShown(node) && (rule.links.length === 0 || rule.links.includes(type)) ? [{ node, via: type }] : [];
    });
  const down = (id: string) => steps(id, rule.direction);
  const up = (id: string) =>
    steps(id, ({ forward: 'backward', backward: 'forward', both: 'both' } as const)[rule.direction]);

  const shown = model.nodes.filter(isShown);
  const leadingTo = (severity: Severity) =>
    reachable(
      shown.filter(({ id }) => graph.severityOf(id) === severity).map(({ id }) => id),
      up,
    );
  const toErrors = leadingTo('error');
  const toWarnings = leadingTo('warning');
  const rateUrgency = ({ id }: ModelNode) => (toErrors.has(id) ? 2 : Number(toWarnings.has(id)));
  const classNames = new Map(model.classes.map(({ id, name }) => [id, name]));
  const folderOf = {
    kind: ({ kind }: ModelNode) => sentenceCase(kind),
    class: ({ classId }: ModelNode) => classNames.get(classId) ?? classId,
    attachment: ({ attachments }: ModelNode) => attachments[0] ?? 'No attachment',
    severity: ({ id }: ModelNode) =>
      ({ error: 'Errors', warning: 'Warnings', none: 'No findings' })[graph.severityOf(id) ?? 'none'],
  };

  function buildItems(candidates: Step[], parentKey: string, ancestors: string[], mayGroup: boolean): TreeItem[] {
    const kept = uniqueBy(candidates, ({ node }) => node.id).filter(
      ({ node }) => !ancestors.includes(node.id) && (!rule.onlyFailing || rateUrgency(node) > 0),
    );
    const grouping = rule.groupBy;
    const items: TreeItem[] =
      mayGroup && grouping !== 'none' && (ancestors.length === 0 || kept.length > FEW_CHILDREN)
        ? [...groupBy(kept, ({ node }) => folderOf[grouping](node))].map(([label, members]) => ({
            key: `${parentKey}\n${label}`,
            label,
            size: members.length,
            urgency: members.reduce((most, { node }) => Math.max(most, rateUrgency(node)), 0),
            children: once(() => buildItems(members, `${parentKey}\n${label}`, ancestors, false)),
          }))
        : kept.map(({ node, via }) => ({
            key: `${parentKey}\n${node.id}`,
            label: node.label,
            node,
            via,
            urgency: rateUrgency(node),
            children: once(() => buildItems(down(node.id), `${parentKey}\n${node.id}`, [...ancestors, node.id], true)),
          }));
    return items.sort((a, b) => b.urgency - a.urgency || byLabel(a.label, b.label));
  }

  const roots = shown.filter(({ id, kind }) => (rule.roots.length ? rule.roots.includes(kind) : up(id).length === 0));
  if (rule.roots.length === 0) {
    // In a cycle every node is somebody's child, so one of them has to stand at the top.
    const placed = reachable(
      roots.map(({ id }) => id),
      down,
    );
    for (const node of shown) {
      if (placed.has(node.id)) continue;
      roots.push(node);
      reachable([node.id], down, placed);
    }
  }
  return buildItems(
    roots.map((node) => ({ node })),
    '',
    [],
    true,
  );
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** The keys to open so that the findings show. A node that stands in several places is opened in the first. */
export function keysLeadingToFindings(roots: TreeItem[]): Set<string> {
  const keys = new Set<string>();
  const opened = new Set<string>();
  function open(items: TreeItem[]): void {
    for (const item of items) {
      const identity = item.node?.id ?? item.key;
      if (keys.size >= MOST_OPENED || opened.has(identity)) continue;
      const leadsOn = item.urgency > 0 && item.children().some(({ urgency }) => urgency > 0);
      const isOnlyRoot = items === roots && roots.length === 1;
      if (!leadsOn && !isOnlyRoot) continue;
      keys.add(item.key);
      opened.add(identity);
      open(item.children());
    }
  }
  open(roots);
  return keys;
}

/** The keys from the top down to the nearest place where a node stands. */
export function pathTo(roots: TreeItem[], nodeId: string): string[] {
  const queue = roots.map((item) => ({ item, path: [item.key] }));
  const seen = new Set<string>();
  for (const { item, path } of queue) {
    if (item.node?.id === nodeId) return path;
    if (item.node && seen.has(item.node.id)) continue;
    if (item.node) seen.add(item.node.id);
    for (const child of item.children()) queue.push({ item: child, path: [...path, child.key] });
  }
  return [];
}
