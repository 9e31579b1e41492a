import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Incident } from '#shared/incidents.ts';
import type { Middleware } from '../search/middleware.ts';
import { ratingOf } from '../search/ratings.ts';
import { suggestSearch } from '../search/suggestion.ts';
import type { Workspace } from '../store/workspace.ts';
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
import { modelOf, modelPart, refreshModel } from './model-store.ts';

export const incidentOf = (workspace: Workspace, id: string): Incident => ({
  ...requireIncident(workspace.db, id),
  attachments: attachmentsOf(workspace.db, id),
  solutions: solutionsOf(workspace.db, id).map((solution) => ({
    ...solution,
    rating: ratingOf(workspace, solution, id),
  })),
});

export function incidentHandlers(workspace: Workspace, middleware: Middleware): Handlers<OperationsOf<'incidents'>> {
  const { db } = workspace;
  return {
    'incidents.list': () => listIncidents(db),
    'incidents.get': ({ incidentId }) => incidentOf(workspace, incidentId),
    'incidents.model': ({ incidentId }) => modelOf(db, incidentId),
    'incidents.create': (fields) => incidentOf(workspace, createIncident(db, fields)),
    'incidents.update': ({ incidentId, fields }) => updateIncident(db, incidentId, fields),
    'incidents.delete': ({ incidentId }) => setIncidentDeleted(db, incidentId, true),
    'incidents.restore': ({ incidentId }) => setIncidentDeleted(db, incidentId, false),
    'incidents.setSolution': ({ incidentId, document, kept }) => setSolution(db, incidentId, document, kept),
    'incidents.saveSearch': ({ incidentId, terms }) => saveSearch(db, incidentId, terms),

    async 'incidents.search'({ incidentId }) {
      refreshModel(db, incidentId);
      const { about, terms } = await suggestSearch(middleware, {
        ...requireIncident(db, incidentId),
        attributes: modelPart(db, incidentId, 'attributes'),
        findings: modelPart(db, incidentId, 'findings'),
      });
      return { about, suggested: terms, saved: savedSearch(db, incidentId) };
    },
  };
}
