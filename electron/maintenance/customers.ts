import { listAttributes } from '#shared/attributes.ts';
import { sumOf } from '#shared/collections.ts';
import { type DocumentRef, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { CustomerHoldings } from '#shared/operations/upkeep.ts';
import { CUSTOMER_ATTRIBUTE, isSameCustomer } from '#shared/roles.ts';
import { listUsers } from '../access/users.ts';
import type { SearchServices } from '../app/search-services.ts';
import { eraseRevisions, findDraft, listDraftOrigins } from '../authoring/draft-store.ts';
import { definitionsOf } from '../definitions/definition-store.ts';
import { changeIncident } from '../incidents/solved-incidents.ts';
import { eraseCustomerFromVerdicts } from '../incidents/verdict-store.ts';
import { documentByKey } from '../sources/embedded/documents.ts';
import { isHubSource } from '../sources/source-kinds.ts';
import type { Database } from '../store/database.ts';
import { leaveNotice } from '../store/settings.ts';
import {
  erasePreferencesOfCustomer,
  eraseRemoteCopies,
  eraseUser,
  eraseVotesOfCustomer,
  forgetFormerUsers,
} from './customer-traces.ts';
import { eraseDocuments, eraseVotesOn, listDerivedDrafts, refreshModelsNaming } from './mentions.ts';
import { eraseIncidents } from './trash.ts';

/** The stored documents that are about this customer and no other. */
function documentsAbout({ db, embedded }: SearchServices, customer: string): DocumentRef[] {
  const isVisible = () => true;
  const aboutNobody = new Set(embedded.keysOf({ isVisible, confinedTo: '' }));
  return embedded
    .keysOf({ isVisible, confinedTo: customer })
    .flatMap((key) => (aboutNobody.has(key) ? [] : (documentByKey(db, key)?.document ?? [])))
    .filter(({ source }) => source !== SOLVED_INCIDENTS && source !== TEAM_KNOWLEDGE && !isHubSource(db, source));
}

/** The index leaves out a source that is in the trash. One with such documents goes whole, as it soon would anyway. */
function countInTrashedSources({ db, catalogue }: SearchServices, customer: string): Map<string, number> {
  const sql = `SELECT source, content -> 'attributes' AS attributes
    FROM documents JOIN sources ON name = source WHERE deleted IS NOT NULL`;
  const counts = new Map<string, number>();
  const vocabulary = catalogue();
  for (const { source, attributes } of db.all<{ source: string; attributes: string }>(sql)) {
    const isTheirs = listAttributes(JSON.parse(attributes))
      .map((attribute) => vocabulary.translate(attribute, source))
      .some(({ name, value }) => name === CUSTOMER_ATTRIBUTE && isSameCustomer(value, customer));
    if (isTheirs) counts.set(source, (counts.get(source) ?? 0) + 1);
  }
  return counts;
}

/** A solved incident's document quotes its solutions. */
export function rewriteSolved(services: SearchServices, incidentIds: string[]): void {
  for (const id of new Set(incidentIds)) changeIncident(services, id, () => {});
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

/** What the workspace holds of a customer, and the way to delete it. */
export function holdingsOf(services: SearchServices, customer: string): { counts: CustomerHoldings; erase(): void } {
  const { db } = services;
  const isTheirs = (name: string) => isSameCustomer(name, customer);
  const incidents = db
    .all<{ id: string; requester: string }>('SELECT id, requester FROM incidents')
    .filter(({ requester }) => isTheirs(requester));
  const documents = documentsAbout(services, customer);
  const trashed = countInTrashedSources(services, customer);
  const users = listUsers(db).filter((user) => isTheirs(user.customer));
  const records = definitionsOf(db, 'customer').filter(({ name }) => isTheirs(name));
  const counts = {
    incidents: incidents.length,
    documents: documents.length + sumOf(trashed.values(), (count) => count),
    users: users.length,
    records: records.length,
  };
  if (!Object.values(counts).some(Boolean))
    throw new StudioError('not-found', `The workspace holds nothing of a customer "${customer}".`);
  return {
    counts,
    erase() {
      const incidentIds = incidents.map(({ id }) => id);
      const solved = incidentIds.map((id) => ({ source: SOLVED_INCIDENTS, id }));
      const derived = listDerivedDrafts(db, [...solved, ...documents]);
      for (const { name } of records) db.run("DELETE FROM definitions WHERE kind = 'customer' AND name = ?", name);
      const citing = [...eraseIncidents(db, incidentIds), ...eraseDocuments(db, documents)];
      refreshModelsNaming(db, [...records.map(({ name }) => name), ...citing]);
      rewriteSolved(services, citing);
      for (const source of trashed.keys()) db.run('DELETE FROM sources WHERE name = ?', source);
      for (const user of users) eraseUser(db, user);
      for (const id of derived) eraseRevisions(db, id);
      eraseVotesOn(db, documents);
      forgetFormerUsers(db);
      eraseVotesOfCustomer(db, customer);
      eraseCustomerFromVerdicts(db, customer);
      erasePreferencesOfCustomer(db, customer);
      eraseRemoteCopies(db, customer);
      tellWhatStays(db, customer, derived);
    },
  };
}
