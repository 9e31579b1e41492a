import { CircleCheck } from 'lucide-react';
import { type Finding, readableMessage } from '#shared/incident-model.ts';
import { formatCount } from '#shared/wording.ts';
import { viewAttachment } from '../attachments/viewer.ts';
import { EmptyState } from '../ui/states.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';
import type { ContextProps } from './context-props.ts';
import { SeverityIcon } from './marks.tsx';
import { selectFinding, useSelection } from './selection.ts';

export const placeOf = ({ attachment, line }: Finding): string =>
  attachment.slice(attachment.lastIndexOf('/') + 1) + (line ? `:${line}` : '');

export function FindingList({ incident, model, graph }: ContextProps) {
  const findingId = useSelection((selection) => selection.findingId);
  if (model.findings.length === 0)
    return <EmptyState icon={CircleCheck} title="No errors or warnings in these attachments" />;
  const open = ({ attachment, line }: Finding) => viewAttachment(incident, attachment, line);
  return (
    <VirtualList
      label="Findings"
      items={model.findings}
      keyOf={({ id }) => id}
      activeKey={findingId}
      rowHeight={64}
      onActivate={selectFinding}
      onOpen={open}
    >
      {(finding) => (
        <div className="finding">
          <SeverityIcon severity={finding.severity} />
          <div className="grow">
            <div className="clamp">{readableMessage(finding)}</div>
            <div className="row muted small">
              {finding.count > 1 && <span className="strong">{formatCount(finding.count)}×</span>}
              <span className="truncate grow">
                {[graph.nodes.get(finding.nodeId)?.label, ...finding.why].join(' · ')}
              </span>
              {/* biome-ignore lint/a11y: a short cut for the pointer; Enter on the row does the same */}
              <span className="finding-place truncate" title="Show in the attachment" onClick={() => open(finding)}>
                {placeOf(finding)}
              </span>
            </div>
          </div>
        </div>
      )}
    </VirtualList>
  );
}
