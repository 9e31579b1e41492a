import 'reactflow/dist/base.css';
import './graph.css';
import { Download, Maximize, Minus, Plus } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import ReactFlow, {
  type Edge,
  MarkerType,
  type Node,
  type NodeProps,
  ReactFlowProvider,
  useReactFlow,
} from 'reactflow';
import { type GroupsOf, layOut, NODE_SIZE } from '#shared/projections/graph-layout.ts';
import { ancestorsOf, foldedNeighbours, openingNodes } from '#shared/projections/neighbourhood.ts';
import { formatCount } from '#shared/wording.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { useSelection } from '../open-incident/selection.ts';
import { useMatchedNodes } from '../open-incident/useMatchedNodes.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { useSize } from '../ui/useSize.ts';
import { findNodeTowards } from './arrow-keys.ts';
import { NodeCard, type NodeCardData } from './NodeCard.tsx';
import { pictureExports } from './picture-exports.ts';
import { isInView, openingViewport, type Size } from './viewport.ts';

const NODE_TYPES = { card: NodeCard, frame: ({ data }: NodeProps<string>) => <div className="node-frame">{data}</div> };

const AREA_PER_NODE = 17_000;

interface GraphProps extends ContextProps {
  groupsOf?: GroupsOf;
  /** Further ways to export this view. */
  exports?: MenuItem[];
}

function Canvas({ incident, model, graph, groupsOf, exports = [], pane }: GraphProps & { pane: Size }) {
  const flow = useReactFlow();
  const selectedId = useSelection(({ nodeId }) => nodeId);
  const matched = useMatchedNodes(model);
  const [shown, setShown] = useState(() => openingNodes(graph, Math.round((pane.width * pane.height) / AREA_PER_NODE)));
  const [expandedId, setExpandedId] = useState<string>();
  const [aspect] = useState(pane.width / pane.height);
  const layout = useMemo(() => layOut(graph, shown, aspect, groupsOf), [graph, shown, aspect, groupsOf]);

  if (selectedId && !shown.has(selectedId) && graph.nodes.has(selectedId)) {
    setShown(new Set([...shown, selectedId, ...ancestorsOf(graph, selectedId)]));
    setExpandedId(selectedId);
  }

  const focusId = expandedId ?? graph.model.findings[0]?.nodeId;
  const { width, height } = pane;
  useEffect(() => {
    if (flow.viewportInitialized) flow.setViewport(openingViewport(layout, { width, height }, focusId));
  }, [flow, layout, width, height, focusId]);
  useEffect(() => {
    if (!flow.viewportInitialized || !selectedId || isInView(layout, { width, height }, flow.getViewport(), selectedId))
      return;
    flow.setViewport(openingViewport(layout, { width, height }, selectedId), { duration: 200 });
  }, [flow, layout, width, height, selectedId]);

  const tabStopId = [selectedId, focusId, ...layout.positions.keys()].find((id) => id && layout.positions.has(id));
  const nodes = [...layout.positions].flatMap(([id, position]): Node<NodeCardData>[] => {
    const node = graph.nodes.get(id);
    if (!node) return [];
    const data = {
      node,
      severity: graph.severityOf(id),
      isSelected: id === selectedId,
      isMatched: matched.has(id),
      isTabStop: id === tabStopId,
      isVertical: layout.isVertical,
      findNodeTowards: (key: string) => findNodeTowards(layout, id, key),
      folded: graph.neighboursOf(id).filter((neighbour) => !shown.has(neighbour)).length,
      onExpand() {
        setShown(new Set([...shown, ...foldedNeighbours(graph, id, shown)]));
        setExpandedId(id);
      },
    };
    return [{ id, type: 'card', position, data, ...NODE_SIZE, style: NODE_SIZE }];
  });
  const frames = layout.frames.map(
    ({ label, x, y, ...size }, index): Node<string> => ({
      id: `frame ${index}`,
      type: 'frame',
      position: { x, y },
      data: label,
      ...size,
      style: size,
      zIndex: -1,
    }),
  );
  const edges = layout.links.map(
    ({ from, to, label }, index): Edge => ({
      id: String(index),
      source: from,
      target: to,
      label,
      className: from === selectedId || to === selectedId ? 'touched' : undefined,
      markerEnd: { type: MarkerType.ArrowClosed, color: 'var(--muted)' },
      labelBgPadding: [3, 1],
    }),
  );

  return (
    <>
      <ReactFlow
        nodes={[...frames, ...nodes]}
        edges={edges}
        nodeTypes={NODE_TYPES}
        minZoom={0.1}
        maxZoom={1.6}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        zoomOnDoubleClick={false}
        proOptions={{ hideAttribution: true }}
      />
      <div className="graph-tools">
        {shown.size < graph.nodes.size && (
          <span className="count">
            {formatCount(shown.size)} of {formatCount(graph.nodes.size)} nodes
          </span>
        )}
        <IconButton icon={Minus} label="Zoom out" onClick={() => flow.zoomOut()} />
        <IconButton icon={Plus} label="Zoom in" onClick={() => flow.zoomIn()} />
        <IconButton icon={Maximize} label="Fit the whole graph" onClick={() => flow.fitView({ maxZoom: 1 })} />
        <Menu items={[...pictureExports(`${incident.id} graph`, graph, layout), ...exports]}>
          <IconButton icon={Download} label="Export this view" />
        </Menu>
      </div>
    </>
  );
}

export function GraphView(props: GraphProps) {
  const frame = useRef<HTMLElement>(null);
  const pane = useSize(frame);
  // A new model gets a new canvas, which opens on the nodes around its own failures.
  const [drawn, setDrawn] = useState({ graph: props.graph, key: 0 });
  if (drawn.graph !== props.graph) setDrawn({ graph: props.graph, key: drawn.key + 1 });
  return (
    <section ref={frame} className="graph" aria-label="Incident graph">
      {pane.height > 0 && (
        <ReactFlowProvider key={drawn.key}>
          <Canvas {...props} pane={pane} />
        </ReactFlowProvider>
      )}
    </section>
  );
}
