import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Incident } from '#shared/incidents.ts';
import type { Middleware } from '../search/middleware.ts';
import { suggestSearch } from '../search/suggestion.ts';
import type { Database } from '../store/database.ts';
import { attachmentsOf } from './attachment-store.ts';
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
import { modelOf, modelPart } from './model-store.ts';

export function incidentHandlers(db: Database, middleware: Middleware): Handlers<OperationsOf<'incidents'>> {
  const incidentOf = (id: string): Incident => ({
    ...requireIncident(db, id),
    attachments: attachmentsOf(db, id),
    solutions: solutionsOf(db, id).map((solution) => ({ ...solution, rating: middleware.ratingOf(solution, id) })),
  });

  return {
    'incidents.list': () => listIncidents(db),
    'incidents.get': ({ incidentId }) => incidentOf(incidentId),
    'incidents.model': ({ incidentId }) => modelOf(db, requireIncident(db, incidentId).id),
    'incidents.create': (fields) => incidentOf(createIncident(db, fields)),
    'incidents.update': ({ incidentId, fields }) => updateIncident(db, incidentId, fields),
    'incidents.delete': ({ incidentId }) => setIncidentDeleted(db, incidentId, true),
    'incidents.restore': ({ incidentId }) => setIncidentDeleted(db, incidentId, false),
    'incidents.setSolution': ({ incidentId, document, kept }) => setSolution(db, incidentId, document, kept),
    'incidents.saveSearch': ({ incidentId, terms }) => saveSearch(db, incidentId, terms),

    async 'incidents.search'({ incidentId }) {
      const { about, terms } = await suggestSearch(middleware, {
        ...requireIncident(db, incidentId),
        attributes: modelPart(db, incidentId, 'attributes'),
        findings: modelPart(db, incidentId, 'findings'),
      });
      return { about, suggested: terms, saved: savedSearch(db, incidentId) };
    },
  };
}
