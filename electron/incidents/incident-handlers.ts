import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Incident } from '#shared/incidents.ts';
import type { SearchServices } from '../search/search-services.ts';
import { attachmentsOf } from './attachment-store.ts';
import { suggestionFor } from './incident-search.ts';
import {
  createIncident,
  listIncidents,
  requireIncident,
  savedSearch,
  saveSearch,
  setIncidentDeleted,
  setSolution,
  solutionsOf,
  updateIncident,
} from './incident-store.ts';
import { modelOf } from './model-store.ts';
import { recordSearchPath, searchPathsOf } from './search-paths.ts';

export const incidentOf = ({ db, ratings }: SearchServices, id: string): Incident => ({
  ...requireIncident(db, id),
  attachments: attachmentsOf(db, id),
  solutions: solutionsOf(db, id).map((solution) => ({
    ...solution,
    rating: ratings.summaryOf(solution, id),
  })),
});

export function incidentHandlers(services: SearchServices): Handlers<OperationsOf<'incidents'>> {
  const { db } = services;
  return {
    'incidents.list': () => listIncidents(db),
    'incidents.get': ({ incidentId }) => incidentOf(services, incidentId),
    'incidents.model': ({ incidentId }) => modelOf(db, incidentId),
    'incidents.create': (fields) => incidentOf(services, createIncident(db, fields)),
    'incidents.update': ({ incidentId, fields }) => updateIncident(db, incidentId, fields),
    'incidents.delete': ({ incidentId }) => setIncidentDeleted(db, incidentId, true),
    'incidents.restore': ({ incidentId }) => setIncidentDeleted(db, incidentId, false),
    'incidents.setSolution': ({ incidentId, document, kept }) => setSolution(db, incidentId, document, kept),
    'incidents.saveSearch': ({ incidentId, terms }) => saveSearch(db, incidentId, terms),

    'incidents.searchPaths': ({ incidentId }) => searchPathsOf(db, incidentId),
    'incidents.recordSearch': ({ incidentId, terms, total }) =>
      recordSearchPath(db, requireIncident(db, incidentId).id, terms, total),

    async 'incidents.search'({ incidentId }) {
      const { terms, ...suggestion } = await suggestionFor(services, incidentId);
      return { ...suggestion, suggested: terms, saved: savedSearch(db, incidentId) };
    },
  };
}
