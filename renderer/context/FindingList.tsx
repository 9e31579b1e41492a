import { CircleCheck } from 'lucide-react';
import { type KeyboardEvent, useMemo, useState } from 'react';
import { type FindingProblem, groupIntoProblems } from '#shared/projections/problems.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { selectFinding, useSelection } from '../open-incident/selection.ts';
import { EmptyState } from '../ui/states.tsx';
import { toggleKey } from '../ui/TreeView.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';
import { FindingRow, type ListedFinding } from './FindingRow.tsx';
import { listFindingActions, showPlace } from './finding-actions.ts';

const listMembers = ({ preceded, followed }: FindingProblem) => [...preceded, ...followed];
const keyOfRow = ({ finding }: ListedFinding): string => finding.id;
/** Not its id, which is a rank and passes to another problem when the order changes. */
const keyOfProblem = ({ cause }: FindingProblem): string => `${cause.nodeId} ${cause.message}`;

/** One row for each problem, which unfolds into what preceded and what followed its cause. */
export function FindingList({ incident, model, graph }: ContextProps) {
  const findingId = useSelection((selection) => selection.findingId);
  const [unfolded, setUnfolded] = useState<ReadonlySet<string>>(new Set());
  const problems = useMemo(() => groupIntoProblems(model.findings), [model]);
  const rows = useMemo(
    () =>
      problems.flatMap((problem) => {
        const members = unfolded.has(keyOfProblem(problem)) ? listMembers(problem) : [];
        return [problem.cause, ...members].map((finding): ListedFinding => ({ finding, problem }));
      }),
    [problems, unfolded],
  );
  const isUnfolded = (problem: FindingProblem) => unfolded.has(keyOfProblem(problem));

  // A finding that was selected elsewhere, such as in the timeline, is brought into view.
  const holder = problems.find((problem) => listMembers(problem).some(({ id }) => id === findingId));
  if (holder && !isUnfolded(holder)) setUnfolded(toggleKey(unfolded, keyOfProblem(holder)));

  if (problems.length === 0)
    return <EmptyState icon={CircleCheck} title="No errors or warnings in these attachments" />;

  function toggle(problem: FindingProblem): void {
    selectFinding(problem.cause);
    setUnfolded(toggleKey(unfolded, keyOfProblem(problem)));
  }

  function onKeyDown(event: KeyboardEvent, { finding, problem }: ListedFinding): void {
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    if (event.key === (isUnfolded(problem) ? 'ArrowLeft' : 'ArrowRight')) toggle(problem);
    const action = listFindingActions(incident, finding).find(({ hint }) => hint === event.key.toUpperCase());
    action?.onSelect();
  }

  function describeRow({ finding, problem }: ListedFinding) {
    if (finding !== problem.cause) return { 'aria-level': 2 };
    return { 'aria-level': 1, 'aria-expanded': listMembers(problem).length ? isUnfolded(problem) : undefined };
  }

  return (
    <VirtualList
      role="tree"
      label="Findings"
      items={rows}
      keyOf={keyOfRow}
      activeKey={findingId}
      rowHeight={50}
      onActivate={({ finding }) => selectFinding(finding)}
      onOpen={({ finding }) => showPlace(incident, finding)}
      onKeyDown={onKeyDown}
      ariaOf={describeRow}
    >
      {(row) => (
        <FindingRow
          {...row}
          incident={incident}
          graph={graph}
          isActive={row.finding.id === findingId}
          onToggle={() => toggle(row.problem)}
        />
      )}
    </VirtualList>
  );
}
