import { create } from 'zustand';
import type { AttributeValue } from '#shared/attributes.ts';
import type { Finding } from '#shared/incident-model.ts';
import { onAnswerChanged } from '../connection/query-cache.ts';
import { useNavigation } from '../navigation/navigation.ts';

/** What the graph, the tree, the findings and the search have in common. */
interface Selection {
  nodeId?: string;
  findingId?: string;
  /** The attributes that the selected search result shares with the incident. */
  matched: AttributeValue[];
  panel: 'findings' | 'inspector';
}

const NOTHING = { nodeId: undefined, findingId: undefined, panel: 'findings' } as const;

export const useSelection = create<Selection>(() => ({ ...NOTHING, matched: [] }));

// A finding's id is its rank, so in another model it means another finding.
onAnswerChanged('incidents.model', () => useSelection.setState(NOTHING));
useNavigation.subscribe(({ incidentId }, before) => {
  if (incidentId !== before.incidentId) useSelection.setState(NOTHING);
});

export const selectNode = (nodeId: string): void =>
  useSelection.setState({ nodeId, findingId: undefined, panel: 'inspector' });
export const selectFinding = ({ id, nodeId }: Finding): void => useSelection.setState({ nodeId, findingId: id });
