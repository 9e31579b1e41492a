import type { CustomerIncident } from '#shared/customers.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { commonFieldsSchema, type Incident } from '#shared/incidents.ts';
import type { Viewer } from '#shared/roles.ts';
import type { Ratings } from '../ratings/ratings.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import type { Database } from '../store/database.ts';
import { listActivity } from './activity.ts';
import { listAttachments } from './attachment-store.ts';
import { readExchangeSummary, readIncidentPart, requireIncident } from './incident-store.ts';
import { listSeenDocuments, listSolutions } from './solution-store.ts';

export const asKeyUser = (customer: string): Viewer => ({ role: 'key-user', customer });

export interface IncidentViews {
  forEngineer(incidentId: string): Incident;
  forCustomer(incidentId: string): CustomerIncident;
}

const readIncident = (db: Database, documents: DocumentAccess, ratings: Ratings, id: string): Incident => ({
  ...requireIncident(db, id),
  ...readExchangeSummary(db, id),
  attachments: listAttachments(db, id),
  solutions: listSolutions(db, id)
    .filter(({ source }) => documents.allows(source))
    .map((solution) => ({ ...solution, rating: ratings.summaryOf(solution, id) })),
  evidence: readIncidentPart(db, id, 'evidence') ?? [],
  answers: readIncidentPart(db, id, 'answers') ?? [],
  seen: listSeenDocuments(db, id).filter(({ source }) => documents.allows(source)),
  activity: listActivity(db, id),
});

/** The one place that decides what a customer learns of an incident, in the window or in a file. */
function readCustomerView(db: Database, documents: DocumentAccess, ratings: Ratings, id: string): CustomerIncident {
  const viewer = asKeyUser(requireIncident(db, id).requester);
  const incident = readIncident(db, documents, ratings.of(viewer), id);
  // A document that is not here was named by the other side, or was the customer's to see when it was shared.
  function isStillOpenToThem(document: DocumentRef): boolean {
    const stored = findDocument(db, document);
    return !stored || documents.mayRead(viewer)(stored);
  }
  return {
    ...commonFieldsSchema.parse(incident),
    ...readExchangeSummary(db, id),
    id,
    answers: incident.answers,
    seen: incident.seen,
    solutions: incident.solutions.filter((solution) => solution.isShared && isStillOpenToThem(solution)),
    activity: incident.activity.filter(({ isInternal }) => !isInternal),
    attachments: incident.attachments
      .filter(({ isInternal }) => !isInternal)
      .map(({ isBaseline, ...attachment }) => attachment),
  };
}

export const bindIncidentViews = (db: Database, documents: DocumentAccess, ratings: Ratings): IncidentViews => ({
  forEngineer: (incidentId) => readIncident(db, documents, ratings, incidentId),
  forCustomer: (incidentId) => readCustomerView(db, documents, ratings, incidentId),
});
