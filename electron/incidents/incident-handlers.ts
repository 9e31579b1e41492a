import { compareText } from '#shared/collections.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { INCIDENT_STATUS_LABELS, type IncidentFields, PRIORITY_LABELS } from '#shared/incidents.ts';
import { countOf } from '#shared/wording.ts';
import type { SearchServices } from '../app/search-services.ts';
import { customerNames, disclosuresIn } from '../authoring/disclosures.ts';
import { definitionNamed } from '../definitions/definition-store.ts';
import { activityLog, setNoteDeleted } from './activity.ts';
import { openingSearch } from './incident-search.ts';
import {
  createIncident,
  listIncidents,
  moveIncident,
  requireIncident,
  setIncidentDeleted,
  setPart,
  updateIncident,
} from './incident-store.ts';
import { incidentOf } from './incident-views.ts';
import { lookAlikes } from './look-alikes.ts';
import { modelOf, refreshModel, withStandIn } from './model-store.ts';
import { draftReply, sendReply } from './reply.ts';
import { recordSearchPath, searchPathsOf } from './search-paths.ts';
import { addSolution, removeSolution } from './solution-store.ts';
import { attributeChoicesOf, changeIncident } from './solved-incidents.ts';
import { verdictHandlers } from './verdict-handlers.ts';

const INCIDENTS_ON_FACT_SHEET = 20;

export function incidentHandlers(
  services: SearchServices,
): Handlers<OperationsOf<'incidents' | 'customers' | 'verdicts'>> {
  const { db } = services;
  const logOf = (incidentId: string) => activityLog(services, requireIncident(db, incidentId).id, 'engineer');

  function update(incidentId: string, { status, ...fields }: Partial<IncidentFields>): void {
    const before = requireIncident(db, incidentId);
    const { priority = before.priority } = fields;
    if (status && moveIncident(db, incidentId, { kind: 'choice', status }))
      logOf(incidentId).event(`Set the status to ${INCIDENT_STATUS_LABELS[status]}`);
    if (priority !== before.priority) logOf(incidentId).event(`Set the priority to ${PRIORITY_LABELS[priority]}`);
    updateIncident(db, incidentId, fields);
  }

  function setSolution(incidentId: string, reference: DocumentRef, isKept: boolean): void {
    const log = logOf(incidentId);
    const hasChanged = isKept
      ? addSolution(db, incidentId, {
          ...services.documents.require(reference).document,
          addedBy: 'engineer',
          isShared: false,
        })
      : removeSolution(db, incidentId, reference);
    if (hasChanged) log.internalEvent(`${isKept ? 'Added' : 'Removed'} the solution ${reference.id}`);
  }

  return {
    ...verdictHandlers(services),

    'incidents.list': () => listIncidents(db).map((incident) => withStandIn(db, incident)),
    'incidents.lookAlikes': () => lookAlikes(db),
    'incidents.get': ({ incidentId }) => {
      const incident = incidentOf(services, incidentId);
      // Its stand-in subject comes from the model.
      if (!incident.subject.trim()) refreshModel(db, incidentId);
      return withStandIn(db, incident);
    },
    'incidents.model': ({ incidentId }) => modelOf(db, incidentId),

    'incidents.create': (fields) =>
      db.write(() => {
        const incidentId = createIncident(db, fields);
        changeIncident(services, incidentId, () => logOf(incidentId).event('Created the incident'));
        return incidentOf(services, incidentId);
      }),

    'incidents.update': ({ incidentId, fields }) =>
      changeIncident(services, incidentId, () => update(incidentId, fields)),
    'incidents.delete': ({ incidentId }) =>
      changeIncident(services, incidentId, () => setIncidentDeleted(db, incidentId, true)),
    'incidents.restore': ({ incidentId }) =>
      changeIncident(services, incidentId, () => setIncidentDeleted(db, incidentId, false)),
    'incidents.setSolution': ({ incidentId, document, kept }) =>
      changeIncident(services, incidentId, () => setSolution(incidentId, document, kept)),

    'incidents.setEvidence': ({ incidentId, evidence }) =>
      changeIncident(services, incidentId, () => {
        setPart(db, incidentId, 'evidence', evidence);
        logOf(incidentId).internalEvent(`Tied the cause to ${countOf(evidence.length, 'piece')} of evidence`);
      }),

    'incidents.addNote': ({ incidentId, text }) => logOf(incidentId).note(text),
    'incidents.setNoteDeleted': ({ incidentId, noteId, deleted }) => setNoteDeleted(db, incidentId, noteId, deleted),
    'incidents.attributes': ({ incidentId }) => attributeChoicesOf(services, incidentId),

    'incidents.close': ({ incidentId, attributes }) =>
      changeIncident(services, incidentId, () => {
        if (attributes) setPart(db, incidentId, 'attributes', attributes);
        update(incidentId, { status: 'solved' });
      }),

    'incidents.draftReply': ({ incidentId }) => draftReply(services, incidentId),
    'incidents.sendReply': ({ incidentId, text }) =>
      changeIncident(services, incidentId, () => sendReply(services, incidentId, text)),
    'incidents.checkReply': ({ incidentId, text }) =>
      disclosuresIn({ text }, customerNames(services, [requireIncident(db, incidentId).requester])).filter(
        ({ kind }) => kind !== 'address',
      ),

    'incidents.search': ({ incidentId }) => openingSearch(services, incidentId),
    'incidents.saveSearch': ({ incidentId, terms }) => setPart(db, incidentId, 'search', terms),
    'incidents.searchPaths': ({ incidentId }) => searchPathsOf(db, incidentId),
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

    'customers.list': () => customerNames(services),
  };
}
