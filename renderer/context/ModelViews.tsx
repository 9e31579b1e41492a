import { useMemo } from 'react';
import { businessObjectView, businessObjectXml, hasBusinessObjects } from '#shared/projections/business-objects.ts';
import { saveContent } from '../connection/studio.ts';
import { GraphView } from '../graph/GraphView.tsx';
import type { ContextProps } from '../open-incident/context-props.ts';
import { useChoice } from '../ui/preferences.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { NodeFinder } from './NodeFinder.tsx';
import { RuledTree } from './RuledTree.tsx';
import { Timeline } from './Timeline.tsx';

const VIEWS = [
  { id: 'graph', label: 'Graph' },
  { id: 'tree', label: 'Tree' },
  { id: 'timeline', label: 'Timeline' },
  { id: 'objects', label: 'Objects' },
] as const;

function BusinessObjects(props: ContextProps) {
  const view = useMemo(() => businessObjectView(props.graph), [props.graph]);
  const groupsOf = useMemo(
    () => (id: string) => Object.values(view.placementOf(id)).filter((name) => name !== undefined),
    [view],
  );
  const exports = [
    { label: 'Save as XML…', onSelect: () => saveContent(`${props.incident.id} objects.xml`, businessObjectXml(view)) },
  ];
  return <GraphView {...props} graph={view.graph} groupsOf={groupsOf} exports={exports} />;
}

export function ModelViews(props: ContextProps) {
  const [chosen, choose] = useChoice('model-view', ['graph', 'tree', 'timeline', 'objects']);
  const tabs = VIEWS.filter(({ id }) => id !== 'objects' || hasBusinessObjects(props.model.nodes));
  const view = tabs.some(({ id }) => id === chosen) ? chosen : 'graph';
  return (
    <Tabs
      label="Views of the incident"
      tabs={tabs}
      value={view}
      onChange={choose}
      tools={view !== 'timeline' && <NodeFinder model={props.model} />}
    >
      {view === 'graph' && <GraphView {...props} />}
      {view === 'tree' && <RuledTree {...props} />}
      {view === 'timeline' && <Timeline {...props} />}
      {view === 'objects' && <BusinessObjects {...props} />}
    </Tabs>
  );
}
