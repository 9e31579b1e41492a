import { BadgeCheck, BellOff, ChevronRight, Ellipsis } from 'lucide-react';
import type { SyntheticEvent } from 'react';
import type { Finding } from '#shared/incident-model.ts';
import { type FindingProblem, readHeadline } from '#shared/projections/problems.ts';
import { formatCount } from '#shared/wording.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { SeverityIcon } from '../ui/model-icons.tsx';
import { describePlace, listFindingActions, showPlace } from './finding-actions.ts';

/** A problem's cause or, below it, one of its other findings. */
export interface ListedFinding {
  finding: Finding;
  problem: FindingProblem;
}

interface FindingRowProps extends ListedFinding, Pick<ContextProps, 'incident' | 'graph'> {
  isActive: boolean;
  onToggle(): void;
}

/** Keeps the list from taking a click or a key that was meant for a control in the row. */
const keepFromList = (event: SyntheticEvent) => event.stopPropagation();

function FindingIcon({ finding: { verdict, severity } }: { finding: Finding }) {
  if (verdict === 'cause') return <BadgeCheck className="confirmed" role="img" aria-label="Confirmed cause" />;
  if (verdict === 'noise') return <BellOff className="muted" role="img" aria-label="Noise" />;
  return <SeverityIcon severity={severity} />;
}

function describeMembers({ preceded, followed }: FindingProblem): string {
  const before = preceded.length > 0 && `${formatCount(preceded.length)} preceded`;
  const after = followed.length > 0 && `${formatCount(followed.length)} followed`;
  return [before, after].filter(Boolean).join(', ');
}

export function FindingRow({ finding, problem, incident, graph, isActive, onToggle }: FindingRowProps) {
  const isCause = finding === problem.cause;
  const members = isCause && describeMembers(problem);
  const details = [graph.nodes.get(finding.nodeId)?.label, ...finding.why].filter(Boolean).join(' · ');
  return (
    <div className="finding" data-verdict={finding.verdict} data-member={isCause ? undefined : ''}>
      <span className="tree-twisty" aria-hidden onClick={onToggle} onDoubleClick={keepFromList}>
        {members && <ChevronRight />}
      </span>
      <FindingIcon finding={finding} />
      <div className="grow">
        <div className="clamp">{readHeadline(finding)}</div>
        <div className="row muted small">
          {!isCause && <span className="finding-part">{finding.part === 'preceded' ? 'Preceded' : 'Followed'}</span>}
          {members && <span className="finding-part">{members}</span>}
          {finding.count > 1 && <span className="strong">{formatCount(finding.count)}×</span>}
          <span className="truncate grow" title={details}>
            {details}
          </span>
          {/* biome-ignore lint/a11y: a short cut for the pointer; Enter on the row does the same */}
          <span
            className="finding-place truncate"
            title="Show where it is written"
            onClick={() => showPlace(incident, finding)}
          >
            {describePlace(finding)}
          </span>
        </div>
      </div>
      {/* biome-ignore lint/a11y: it only stops events */}
      <span onClick={keepFromList} onDoubleClick={keepFromList} onKeyDown={keepFromList}>
        <Menu items={listFindingActions(incident, finding)}>
          <IconButton icon={Ellipsis} label="Finding actions" tabIndex={isActive ? 0 : -1} />
        </Menu>
      </span>
    </div>
  );
}
