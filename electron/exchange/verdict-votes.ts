import { attributeValueKey } from '#shared/attributes.ts';
import { type DocumentRef, documentKey, SOLVED_INCIDENTS } from '#shared/documents.ts';
import { requireIncident } from '../incidents/incident-store.ts';
import { listSolutions } from '../incidents/solution-store.ts';
import { REQUESTER } from '../ratings/counted-votes.ts';
import type { Ratings } from '../ratings/ratings.ts';
import type { Database } from '../store/database.ts';
import type { StoredEntry } from './conversation-store.ts';

/** The incident's solutions that no earlier resolution rested on or, if there is no new one, all of them. */
export function listDocumentsBehind(db: Database, incidentId: string, entries: StoredEntry[]): DocumentRef[] {
  const earlier = new Set(entries.flatMap(({ status, documents = [] }) => (status ? [] : documents.map(documentKey))));
  const all = listSolutions(db, incidentId).map(({ source, id }) => ({ source, id }));
  const fresh = all.filter((document) => !earlier.has(documentKey(document)));
  return fresh.length ? fresh : all;
}

/** Votes in the customer's name. A confirmed solution that rests on no document is rated as the solved incident. */
export function rateResolution(
  db: Database,
  ratings: Ratings,
  incidentId: string,
  documents: DocumentRef[],
  isConfirmed: boolean,
): void {
  const codes = ratings
    .codes()
    .filter(({ weight, review }) => !review && (isConfirmed ? weight > 0 : weight < 0))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  if (!codes[0]) return;
  const { subject, description, requester } = requireIncident(db, incidentId);
  const person = REQUESTER + attributeValueKey(requester);
  const rated = documents.length === 0 && isConfirmed ? [{ source: SOLVED_INCIDENTS, id: incidentId }] : documents;
  for (const document of rated) ratings.vote(document, codes[0].code, `${subject}\n${description}`, incidentId, person);
}
