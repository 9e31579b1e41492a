import { documentKey } from '#shared/documents.ts';
import type { Incident } from '#shared/incidents.ts';
import { refreshIncident, setSolution } from '../incidents/open-incident.ts';
import { fillFromIncident, incidentSearch } from './incident-search.ts';
import { marksOf } from './ResultList.tsx';
import { SearchPanel } from './SearchPanel.tsx';
import { SearchPaths } from './SearchPaths.tsx';
import { SolutionActions } from './SolutionActions.tsx';

export function IncidentSearch({ incident }: { incident: Incident }) {
  const marks = marksOf(incident);
  return (
    <SearchPanel
      id="incident"
      session={incidentSearch}
      marks={marks}
      onRetry={fillFromIncident}
      tools={<SearchPaths incidentId={incident.id} />}
      actionsFor={(hit) => (
        <SolutionActions
          hit={hit}
          isKept={marks.kept.has(documentKey(hit))}
          onRate={(code) => incidentSearch.rate(hit, code).then(() => refreshIncident(incident.id))}
          onKeep={(isKept) => setSolution(incident.id, hit, isKept)}
        />
      )}
    />
  );
}
