import { Folder } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { keysLeadingToFindings, pathTo, projectTree, type TreeItem } from '#shared/projections/tree.ts';
import type { TreeRule } from '#shared/tree-rules.ts';
import { formatCount, sentenceCase } from '#shared/wording.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { selectNode, useSelection } from '../open-incident/selection.ts';
import { useMatchedNodes } from '../open-incident/useMatchedNodes.ts';
import { KindIcon, SeverityIcon } from '../ui/model-icons.tsx';
import { EmptyState } from '../ui/states.tsx';
import { TreeView, toggleKey } from '../ui/TreeView.tsx';

export function ModelTree({ model, graph, rule }: ContextProps & { rule: TreeRule }) {
  const roots = useMemo(() => projectTree(model, rule, graph), [model, rule, graph]);
  const [expanded, setExpanded] = useState<ReadonlySet<string>>(new Set());
  const [active, setActive] = useState<{ key?: string; nodeId?: string }>({});
  const nodeId = useSelection((selection) => selection.nodeId);
  const matched = useMatchedNodes(model);

  useEffect(() => setExpanded(keysLeadingToFindings(roots)), [roots]);
  useEffect(() => {
    if (!nodeId || nodeId === active.nodeId) return;
    // Selected somewhere else: open the way to it.
    const path = pathTo(roots, nodeId);
    setExpanded((keys) => new Set([...keys, ...path.slice(0, -1)]));
    setActive({ key: path.at(-1), nodeId });
  }, [roots, nodeId, active.nodeId]);

  function onActivate({ key, node }: TreeItem): void {
    setActive({ key, nodeId: node?.id ?? nodeId });
    if (node) selectNode(node.id);
  }

  if (roots.length === 0) return <EmptyState title="This rule shows nothing of this incident" />;
  return (
    <TreeView
      label="Incident tree"
      roots={roots}
      expanded={expanded}
      onToggle={({ key }) => setExpanded(toggleKey(expanded, key))}
      activeKey={active.key}
      onActivate={onActivate}
    >
      {({ label, node, via, size = 0 }) => {
        const severity = node && graph.severityOf(node.id);
        return (
          <>
            {node ? <KindIcon kind={node.kind} /> : <Folder className="muted" />}
            <span className={`truncate ${node && matched.has(node.id) ? 'matched-label' : ''}`} title={label}>
              {label}
            </span>
            {severity && <SeverityIcon severity={severity} />}
            <span className="tree-detail truncate">
              {node ? [via, sentenceCase(node.kind)].filter(Boolean).join(' · ') : formatCount(size)}
            </span>
          </>
        );
      }}
    </TreeView>
  );
}
