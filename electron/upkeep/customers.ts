import { type DocumentRef, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { CustomerHoldings } from '#shared/operations/upkeep.ts';
import { isSameCustomer } from '#shared/roles.ts';
import { listUsers } from '../access/users.ts';
import { definitionsOf } from '../definitions/definition-store.ts';
import { deleteDocument } from '../repositories/embedded/document-writer.ts';
import { documentByKey } from '../repositories/embedded/documents.ts';
import { isHubSource } from '../repositories/source-kinds.ts';
import type { SearchServices } from '../search/search-services.ts';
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

/** What the workspace holds of a customer, and the way to delete it. */
export function holdingsOf(services: SearchServices, customer: string): { counts: CustomerHoldings; erase(): void } {
  const { db } = services;
  const isTheirs = (name: string) => isSameCustomer(name, customer);
  const incidents = db
    .all<{ id: string; requester: string }>('SELECT id, requester FROM incidents')
    .filter(({ requester }) => isTheirs(requester));
  const documents = documentsAbout(services, customer);
  const users = listUsers(db).filter((user) => isTheirs(user.customer));
  const records = definitionsOf(db, 'customer').filter(({ name }) => isTheirs(name));
  const counts = {
    incidents: incidents.length,
    documents: documents.length,
    users: users.length,
    records: records.length,
  };
  if (!Object.values(counts).some(Boolean))
    throw new StudioError('not-found', `The workspace holds nothing of a customer "${customer}".`);
  return {
    counts,
    erase() {
      eraseIncidents(
        db,
        incidents.map(({ id }) => id),
      );
      for (const { source, id } of documents) deleteDocument(db, source, id);
      for (const { name } of records) db.run("DELETE FROM definitions WHERE kind = 'customer' AND name = ?", name);
      for (const { name } of users) {
        db.run('DELETE FROM users WHERE name = ?', name);
        db.run('DELETE FROM cim_transactions WHERE user = ?', name);
      }
    },
  };
}
