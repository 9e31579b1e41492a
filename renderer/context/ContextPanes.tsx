import './context.css';
import { FileSearch } from 'lucide-react';
import type { Incident } from '#shared/incidents.ts';
import { AddAttachments } from '../attachments/AddAttachments.tsx';
import { navigate } from '../navigation/navigation.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { useSelection } from '../open-incident/selection.ts';
import { Button } from '../ui/Button.tsx';
import { Split } from '../ui/Split.tsx';
import { EmptyState } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { CauseCard } from './CauseCard.tsx';
import { FindingList } from './FindingList.tsx';
import { Inspector } from './Inspector.tsx';
import { ModelViews } from './ModelViews.tsx';

function NothingToShow({ incident }: { incident: Incident }) {
  const hasAttachments = incident.attachments.length > 0;
  return (
    <EmptyState
      icon={FileSearch}
      title={hasAttachments ? 'Nothing stands out in these attachments' : 'No attachments yet'}
      hint={
        hasAttachments
          ? 'The details say how each one was read.'
          : 'Drop logs, context files or a whole folder here to see what happened.'
      }
    >
      {hasAttachments && <Button onClick={() => navigate({ tab: 'details' })}>Show details</Button>}
      <AddAttachments incidentId={incident.id}>
        <Button>Add attachments</Button>
      </AddAttachments>
    </EmptyState>
  );
}

type PanesProps = ContextProps & { layout: 'narrow' | 'wide' };

/** Beside the search, findings and inspector share a pane. On the Context tab each has its own. */
function ModelPanes({ layout, ...props }: PanesProps) {
  const panel = useSelection((selection) => selection.panel);
  if (layout === 'wide') {
    return (
      <Split id="context" orientation="horizontal" size="66%" minSizes={[360, 280]}>
        <ModelViews {...props} />
        <Split id="context-side" orientation="vertical" size="50%">
          <div className="column">
            <h3 className="pane-title">Findings, likeliest cause first</h3>
            <FindingList {...props} />
          </div>
          <Inspector {...props} />
        </Split>
      </Split>
    );
  }
  const tabs = [
    { id: 'findings', label: 'Findings', count: props.model.findings.length },
    { id: 'inspector', label: 'Inspector' },
  ] as const;
  return (
    <Split id="solution-context" orientation="vertical" size="58%" minSizes={[140, 110]}>
      <ModelViews {...props} />
      <Tabs
        label="Findings and inspector"
        tabs={[...tabs]}
        value={panel}
        onChange={(next) => useSelection.setState({ panel: next })}
        tools={panel === 'findings' && <span className="count bar-hint">Likeliest cause first</span>}
      >
        {panel === 'findings' ? <FindingList {...props} /> : <Inspector {...props} />}
      </Tabs>
    </Split>
  );
}

export function ContextPanes(props: PanesProps) {
  const { model, incident } = props;
  if (model.nodes.length === 0 && model.findings.length === 0) return <NothingToShow incident={incident} />;
  return (
    <div className="column">
      <CauseCard incident={incident} model={model} />
      <ModelPanes {...props} />
    </div>
  );
}
