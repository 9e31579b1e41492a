import { compareText } from '#shared/collections.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { INCIDENT_STATUS_LABELS, type IncidentFields, PRIORITY_LABELS } from '#shared/incidents.ts';
import { countOf } from '#shared/wording.ts';
import { definitionNamed } from '../definitions/definition-store.ts';
import type { Searcher } from '../search/searcher.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { Authorship } from '../store/workspace.ts';
import { activityLog, setNoteDeleted } from './activity.ts';
import { findDisclosuresIn } from './disclosures.ts';
import { openingSearch } from './incident-search.ts';
import {
  createIncident,
  listIncidents,
  moveIncident,
  requireIncident,
  setIncidentDeleted,
  setIncidentPart,
  updateIncident,
} from './incident-store.ts';
import type { IncidentViews } from './incident-views.ts';
import { findLookAlikes } from './look-alikes.ts';
import { readModel, refreshModel, withStandIn } from './model-store.ts';
import { draftReply, sendReply } from './reply.ts';
import { listSearchPaths, recordSearchPath } from './search-paths.ts';
import { addSolution, removeSolution } from './solution-store.ts';
import { type ChangeIncident, listAttributeChoices } from './solved-incidents.ts';

const INCIDENTS_ON_FACT_SHEET = 20;

interface Collaborators {
  documents: DocumentAccess;
  searcher: Searcher;
  views: IncidentViews;
  changeIncident: ChangeIncident;
  listCustomerNames(except?: string[]): string[];
}

export function incidentHandlers(
  authorship: Authorship,
  { documents, searcher, views, changeIncident, listCustomerNames }: Collaborators,
): Handlers<OperationsOf<'incidents' | 'customers'>> {
  const { db } = authorship;
  const openLog = (incidentId: string) => activityLog(authorship, requireIncident(db, incidentId).id, 'engineer');

  function update(incidentId: string, { status, ...fields }: Partial<IncidentFields>): void {
    const before = requireIncident(db, incidentId);
    const { priority = before.priority } = fields;
    if (status && moveIncident(db, incidentId, { kind: 'choice', status }))
      openLog(incidentId).event(`Set the status to ${INCIDENT_STATUS_LABELS[status]}`);
    if (priority !== before.priority) openLog(incidentId).event(`Set the priority to ${PRIORITY_LABELS[priority]}`);
    updateIncident(db, incidentId, fields);
  }

  function setSolution(incidentId: string, reference: DocumentRef, isKept: boolean): void {
    const log = openLog(incidentId);
    const hasChanged = isKept
      ? addSolution(db, incidentId, {
          ...documents.require(reference).document,
          addedBy: 'engineer',
          isShared: false,
        })
      : removeSolution(db, incidentId, reference);
    if (hasChanged) log.internalEvent(`${isKept ? 'Added' : 'Removed'} the solution ${reference.id}`);
  }

  return {
    'incidents.list': () => listIncidents(db).map((incident) => withStandIn(db, incident)),
    'incidents.lookAlikes': () => findLookAlikes(db),
    'incidents.get': ({ incidentId }) => {
      const incident = views.forEngineer(incidentId);
      // Its stand-in subject comes from the model.
      if (!incident.subject.trim()) refreshModel(db, incidentId);
      return withStandIn(db, incident);
    },
    'incidents.model': ({ incidentId }) => readModel(db, incidentId),

    'incidents.create': (fields) =>
      db.write(() => {
        const incidentId = createIncident(db, fields);
        changeIncident(incidentId, () => openLog(incidentId).event('Created the incident'));
        return views.forEngineer(incidentId);
      }),

    'incidents.update': ({ incidentId, fields }) => changeIncident(incidentId, () => update(incidentId, fields)),
    'incidents.delete': ({ incidentId }) => changeIncident(incidentId, () => setIncidentDeleted(db, incidentId, true)),
    'incidents.restore': ({ incidentId }) =>
      changeIncident(incidentId, () => setIncidentDeleted(db, incidentId, false)),
    'incidents.setSolution': ({ incidentId, document, kept }) =>
      changeIncident(incidentId, () => setSolution(incidentId, document, kept)),

    'incidents.setEvidence': ({ incidentId, evidence }) =>
      changeIncident(incidentId, () => {
        setIncidentPart(db, incidentId, 'evidence', evidence);
        openLog(incidentId).internalEvent(`Tied the cause to ${countOf(evidence.length, 'piece')} of evidence`);
      }),

    'incidents.addNote': ({ incidentId, text }) => openLog(incidentId).note(text),
    'incidents.setNoteDeleted': ({ incidentId, noteId, deleted }) => setNoteDeleted(db, incidentId, noteId, deleted),
    'incidents.attributes': ({ incidentId }) => listAttributeChoices(db, searcher.proposeAttributes, incidentId),

    'incidents.close': ({ incidentId, attributes }) =>
      changeIncident(incidentId, () => {
        if (attributes) setIncidentPart(db, incidentId, 'attributes', attributes);
        update(incidentId, { status: 'solved' });
      }),

    'incidents.draftReply': ({ incidentId }) => draftReply(db, documents, incidentId),
    'incidents.sendReply': ({ incidentId, text }) =>
      changeIncident(incidentId, () => sendReply(authorship, documents, incidentId, text)),
    'incidents.checkReply': ({ incidentId, text }) =>
      findDisclosuresIn({ text }, listCustomerNames([requireIncident(db, incidentId).requester])).filter(
        ({ kind }) => kind !== 'address',
      ),

    'incidents.search': ({ incidentId }) => openingSearch(db, searcher.suggest, incidentId),
    'incidents.saveSearch': ({ incidentId, terms }) => setIncidentPart(db, incidentId, 'search', terms),
    'incidents.searchPaths': ({ incidentId }) => listSearchPaths(db, incidentId),
    'incidents.recordSearch': ({ incidentId, terms, total }) =>
      recordSearchPath(db, requireIncident(db, incidentId).id, { by: 'engineer', terms, total }),

    'incidents.customer'({ incidentId }) {
      const { requester } = requireIncident(db, incidentId);
      const others = requester.trim() ? listIncidents(db, requester).filter(({ id }) => id !== incidentId) : [];
      return {
        record: definitionNamed(db, 'customer', requester),
        incidents: others.sort((a, b) => compareText(b.reported, a.reported)).slice(0, INCIDENTS_ON_FACT_SHEET),
      };
    },

    'customers.list': () => listCustomerNames(),
  };
}
