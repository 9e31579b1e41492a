import { useEffect, useRef } from 'react';
import { Handle, type NodeProps, Position } from 'reactflow';
import type { ModelNode, Severity } from '#shared/incident-model.ts';
import { countOf, formatCount, sentenceCase } from '#shared/wording.ts';
import { selectNode } from '../open-incident/selection.ts';
import { KindIcon, SeverityIcon } from '../ui/model-icons.tsx';

export interface NodeCardData {
  node: ModelNode;
  severity?: Severity;
  isSelected: boolean;
  isMatched: boolean;
  /** The graph is one stop for the Tab key, and the arrow keys move within it. */
  isTabStop: boolean;
  isVertical: boolean;
  folded: number;
  findNodeTowards(key: string): string | undefined;
  onExpand(): void;
}

export function NodeCard({
  data: { node, severity, isSelected, isMatched, isTabStop, isVertical, folded, findNodeTowards, onExpand },
}: NodeProps<NodeCardData>) {
  const card = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isSelected && document.activeElement?.matches('.node-card')) card.current?.focus({ preventScroll: true });
  }, [isSelected]);
  const tabIndex = isTabStop ? 0 : -1;
  return (
    <>
      <Handle type="target" position={isVertical ? Position.Top : Position.Left} isConnectable={false} />
      <button
        type="button"
        ref={card}
        tabIndex={tabIndex}
        className="node-card"
        title={node.label}
        aria-pressed={isSelected}
        data-severity={severity}
        data-category={node.category}
        data-matched={isMatched || undefined}
        onClick={() => selectNode(node.id)}
        onKeyDown={({ key }) => {
          const next = findNodeTowards(key);
          if (next) selectNode(next);
        }}
      >
        <span className="row node-kind">
          <KindIcon kind={node.kind} />
          <span className="grow truncate">{sentenceCase(node.kind)}</span>
          {isMatched && <span className="node-match">Match</span>}
          {severity && <SeverityIcon severity={severity} />}
        </span>
        <span className="truncate node-label">{node.label}</span>
      </button>
      {folded > 0 && (
        <button
          type="button"
          tabIndex={tabIndex}
          className="node-more"
          aria-label={`Show ${countOf(folded, 'folded neighbour')} of ${node.label}`}
          onClick={onExpand}
        >
          +{formatCount(folded)}
        </button>
      )}
      <Handle type="source" position={isVertical ? Position.Bottom : Position.Right} isConnectable={false} />
    </>
  );
}
