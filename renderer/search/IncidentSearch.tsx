import { Check, Plus } from 'lucide-react';
import { documentKey } from '#shared/documents.ts';
import type { Incident } from '#shared/incidents.ts';
import type { Hit } from '#shared/search.ts';
import { refreshIncident, setSolution } from '../incidents/open-incident.ts';
import { Button } from '../ui/Button.tsx';
import { fillFromIncident, incidentSearch } from './incident-search.ts';
import { RateMenu } from './RateMenu.tsx';
import { SearchPanel } from './SearchPanel.tsx';
import { SearchPaths } from './SearchPaths.tsx';

export function IncidentSearch({ incident }: { incident: Incident }) {
  const kept = new Set(incident.solutions.map(documentKey));

  function actionsFor(hit: Hit) {
    const isKept = kept.has(documentKey(hit));
    return (
      <>
        <RateMenu
          rating={hit.rating}
          onRate={(code) => incidentSearch.rate(hit, code).then(() => refreshIncident(incident.id))}
        />
        <Button
          icon={isKept ? Check : Plus}
          variant={isKept ? undefined : 'primary'}
          onClick={() => setSolution(incident.id, hit, !isKept)}
        >
          {isKept ? 'In solutions' : 'Add to solutions'}
        </Button>
      </>
    );
  }

  return (
    <SearchPanel
      id="incident"
      session={incidentSearch}
      actionsFor={actionsFor}
      kept={kept}
      onRetry={fillFromIncident}
      tools={<SearchPaths incidentId={incident.id} />}
    />
  );
}
