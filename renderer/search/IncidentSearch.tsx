import { documentKey } from '#shared/documents.ts';
import type { Incident } from '#shared/incidents.ts';
import { setSolution } from '../open-incident/open-incident.ts';
import { incidentSearch } from './incident-search.ts';
import { listHitMarks } from './ResultList.tsx';
import { SearchPanel } from './SearchPanel.tsx';
import { SearchPaths } from './SearchPaths.tsx';
import { SolutionActions } from './SolutionActions.tsx';

export function IncidentSearch({ incident, onRetry }: { incident: Incident; onRetry(): void }) {
  const marks = listHitMarks(incident);
  return (
    <SearchPanel
      id="incident"
      session={incidentSearch}
      marks={marks}
      onRetry={onRetry}
      tools={<SearchPaths incidentId={incident.id} />}
      actionsFor={(hit) => (
        <SolutionActions
          hit={hit}
          isKept={marks.kept.has(documentKey(hit))}
          onRate={(code) => incidentSearch.rate(hit, code)}
          onKeep={(isKept) => setSolution(incident.id, hit, isKept)}
        />
      )}
    />
  );
}
