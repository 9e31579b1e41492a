import type { SearchServices } from '../search/search-services.ts';
import { type Suggestion, suggestSearch } from '../search/suggestion.ts';
import { requireIncident } from './incident-store.ts';
import { modelPart, refreshModel } from './model-store.ts';

/** The search that opening a stored incident runs. */
export function suggestionFor(services: SearchServices, incidentId: string): Promise<Suggestion> {
  const { db } = services;
  refreshModel(db, incidentId);
  return suggestSearch(services, {
    ...requireIncident(db, incidentId),
    attributes: modelPart(db, incidentId, 'attributes'),
    findings: modelPart(db, incidentId, 'findings'),
  });
}
