import { Handle, type NodeProps, Position } from 'reactflow';
import type { ModelNode, Severity } from '#shared/incident-model.ts';
import { countOf, formatCount, sentenceCase } from '#shared/wording.ts';
import { KindIcon, SeverityIcon } from '../context/marks.tsx';
import { selectNode } from '../context/selection.ts';

export interface NodeCardData {
  node: ModelNode;
  severity?: Severity;
  isSelected: boolean;
  isMatched: boolean;
  isVertical: boolean;
  folded: number;
  onExpand(): void;
}

export function NodeCard({
  data: { node, severity, isSelected, isMatched, isVertical, folded, onExpand },
}: NodeProps<NodeCardData>) {
  return (
    <>
      <Handle type="target" position={isVertical ? Position.Top : Position.Left} isConnectable={false} />
      <button
        type="button"
        className="node-card"
        title={node.label}
        aria-pressed={isSelected}
        data-severity={severity}
        data-category={node.category}
        data-matched={isMatched || undefined}
        onClick={() => selectNode(node.id)}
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
