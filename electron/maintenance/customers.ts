import type { User } from '#shared/access.ts';
import { listAttributes } from '#shared/attributes.ts';
import { sumBy } from '#shared/collections.ts';
import { type DocumentRef, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { CustomerHoldings } from '#shared/operations/upkeep.ts';
import { CUSTOMER_ATTRIBUTE, isSameCustomer } from '#shared/roles.ts';
import { listUsers } from '../access/users.ts';
import { findDraft, listDraftOrigins } from '../authoring/draft-store.ts';
import { eraseRevisions } from '../authoring/revision-store.ts';
import { definitionsOf, deleteDefinition } from '../definitions/definition-store.ts';
import { listIncidentIdentities } from '../incidents/incident-store.ts';
import { refreshModelsNaming } from '../incidents/model-store.ts';
import { eraseCustomerFromVerdicts, listVerdictRecords } from '../incidents/verdict-store.ts';
import { deleteVotes } from '../ratings/vote-store.ts';
import { documentByKey, listTrashedAttributes } from '../sources/embedded/documents.ts';
import type { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import { forgetCopiesNaming } from '../sources/live/live-cache.ts';
import { isHubSource } from '../sources/source-kinds.ts';
import { deleteSources } from '../sources/source-store.ts';
import type { Database } from '../store/database.ts';
import { leaveNotice } from '../store/settings.ts';
import { eraseQueuedVerdicts, unqueueDrafts } from '../sync/hub/at-studio/erase-queued.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { forgetRulesNaming, listRequestersPeople } from './customer-names.ts';
import {
  erasePreferencesOfCustomer,
  eraseRatingsFilesOfCustomer,
  eraseUser,
  eraseVotesOfCustomer,
  forgetFormerUsers,
} from './customer-traces.ts';
import { eraseDocuments, listDerivedDrafts } from './mentions.ts';
import { eraseIncidents } from './trash.ts';

/** What the workspace holds of a customer. */
interface Holdings {
  customer: string;
  incidentIds: string[];
  documents: DocumentRef[];
  /** The sources in the trash that hold a document about them. */
  trashedSources: string[];
  users: User[];
  recordNames: string[];
  counts: CustomerHoldings;
}

/** The stored documents that are about this customer and no other. */
function listDocumentsAbout(db: Database, embedded: EmbeddedRepositories, customer: string): DocumentRef[] {
  const isVisible = () => true;
  const aboutNobody = new Set(embedded.keysOf({ isVisible, confinedTo: '' }));
  return embedded
    .keysOf({ isVisible, confinedTo: customer })
    .flatMap((key) => (aboutNobody.has(key) ? [] : (documentByKey(db, key)?.document ?? [])))
    .filter(({ source }) => source !== SOLVED_INCIDENTS && source !== TEAM_KNOWLEDGE && !isHubSource(db, source));
}

/** The index leaves out a source that is in the trash. One with such documents goes whole, as it soon would anyway. */
function countInTrashedSources(db: Database, catalogue: Catalogue, customer: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { source, attributes } of listTrashedAttributes(db)) {
    const isTheirs = listAttributes(attributes)
      .map((attribute) => catalogue.translate(attribute, source))
      .some(({ name, value }) => name === CUSTOMER_ATTRIBUTE && isSameCustomer(value, customer));
    if (isTheirs) counts.set(source, (counts.get(source) ?? 0) + 1);
  }
  return counts;
}

/** Only a person can tell which words of a case or an article are the customer's. */
function tellWhatStays(db: Database, customer: string, derived: string[]): void {
  const namesCustomer = (id: string) => {
    const { content, published } = findDraft(db, id) ?? {};
    return JSON.stringify([content, published]).toLowerCase().includes(customer.toLowerCase());
  };
  const ids = listDraftOrigins(db).flatMap(({ id }) => (derived.includes(id) || namesCustomer(id) ? id : []));
  if (ids.length)
    leaveNotice(db, `Look through ${ids.join(', ')}: what was written here from or about the deleted customer stays.`);
}

export function findHoldings(
  db: Database,
  catalogue: Catalogue,
  embedded: EmbeddedRepositories,
  customer: string,
): Holdings {
  const isTheirs = (name: string) => isSameCustomer(name, customer);
  const incidents = listIncidentIdentities(db, { withTrash: true }).filter(({ requester }) => isTheirs(requester));
  const documents = listDocumentsAbout(db, embedded, customer);
  const trashed = countInTrashedSources(db, catalogue, customer);
  const users = listUsers(db).filter((user) => isTheirs(user.customer));
  const records = definitionsOf(db, 'customer').filter(({ name }) => isTheirs(name));
  const counts = {
    incidents: incidents.length,
    documents: documents.length + sumBy(trashed.values(), (count) => count),
    users: users.length,
    records: records.length,
  };
  // A hub may know a customer only from the verdicts that its studios have sent.
  const hasVerdicts = listVerdictRecords(db).some((verdict) => isTheirs(verdict.customer));
  if (!hasVerdicts && !Object.values(counts).some(Boolean))
    throw new StudioError('not-found', `The workspace holds nothing of a customer "${customer}".`);
  return {
    customer,
    incidentIds: incidents.map(({ id }) => id),
    documents,
    trashedSources: [...trashed.keys()],
    users,
    recordNames: records.map(({ name }) => name),
    counts,
  };
}

/** `rewrite` is given the other incidents that had something of the customer's as a solution. */
export function eraseCustomer(db: Database, holdings: Holdings, rewrite: (incidentIds: string[]) => void): void {
  const { customer, incidentIds, documents, users, recordNames } = holdings;
  const solved = incidentIds.map((id) => ({ source: SOLVED_INCIDENTS, id }));
  const derived = listDerivedDrafts(db, [...solved, ...documents]);
  const people = [...users.map(({ name }) => name), ...incidentIds.flatMap((id) => listRequestersPeople(db, id))];

  for (const name of recordNames) deleteDefinition(db, { kind: 'customer', name });
  const citing = [...eraseIncidents(db, incidentIds), ...eraseDocuments(db, documents)];
  refreshModelsNaming(db, [...recordNames, ...citing]);
  rewrite(citing);
  deleteSources(db, holdings.trashedSources);
  for (const user of users) eraseUser(db, user);

  for (const id of derived) eraseRevisions(db, id);
  unqueueDrafts(db, derived);
  deleteVotes(db, { documents });
  forgetFormerUsers(db);
  eraseVotesOfCustomer(db, customer);
  eraseRatingsFilesOfCustomer(db, customer);
  eraseCustomerFromVerdicts(db, customer);
  eraseQueuedVerdicts(db, (verdict) => isSameCustomer(verdict.customer, customer));
  forgetRulesNaming(db, customer, people);
  erasePreferencesOfCustomer(db, customer);
  forgetCopiesNaming(db, customer);
  tellWhatStays(db, customer, derived);
}
